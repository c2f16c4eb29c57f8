import { edgeUses, reaches, roundGap, type EdgeGains, type Matching } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import type { Piece } from '@divmatch/reductions';
import type { BoundedMatchings } from '../bounded-matchings.js';

/** What is known about one piece: its best matchings so far, and a proven bound on their sum of distances. */
export class Interval {
  matchings: readonly Matching[];
  value: number;
  /** The prices with the lowest price bound so far. */
  prices: Float64Array;
  priceBound: number;
  /** Tells the scheduler that the ends may have moved. */
  onMove: (phase: string) => void = () => {};
  private readonly firstBound: number;
  private searchBound = Infinity;
  /** Divides the difference of any two values, or is 0. */
  readonly step: number;

  /** Starts from copies of one maximum matching, and from equal prices, which need no engine call. */
  constructor(
    readonly piece: Piece,
    readonly kind: 'any' | 'maximum',
    readonly gains: EdgeGains,
    readonly scale: number,
  ) {
    const { graph, maximum } = piece;
    this.step = gains.step(kind !== 'any');
    this.matchings = new Array<Matching>(gains.count).fill(maximum);
    this.value = gains.total(edgeUses(graph, this.matchings));
    if (kind === 'maximum' && graph.edgeCount === 1) {
      // A forced edge, priced so that every use of it pays.
      this.prices = Float64Array.of(Math.ceil(-gains.nextGain(0, gains.count - 1) * scale));
      this.firstBound = this.priceBound = this.value;
      return;
    }
    let bestGain = kind === 'any' ? 0 : -Infinity;
    for (let edge = 0; edge < graph.edgeCount; edge++) bestGain = Math.max(bestGain, gains.nextGain(edge, 0));
    const price = -Math.ceil(bestGain * scale);
    this.prices = new Float64Array(graph.edgeCount).fill(price);
    this.firstBound = this.priceBound =
      gains.total(new Int32Array(graph.edgeCount)) - (gains.count * maximum.length * price) / scale;
  }

  get graph(): Graph {
    return this.piece.graph;
  }

  get gap(): number {
    const { value, priceBound, searchBound, step } = this;
    if (priceBound <= value) return 0;
    // Rounding to the step comes first: a fractional bound would let whole values pass as nearly equal.
    const gap = roundGap(Math.min(priceBound * (1 + 8 * Number.EPSILON), searchBound) - value, step);
    return reaches(value, value + gap) ? 0 : gap;
  }

  get upperBound(): number {
    return this.value + this.gap;
  }

  /** Whether matchings without a shared edge are still to be looked for: no bound has ruled them out. */
  get mayBeDisjoint(): boolean {
    return this.gap > 0 && reaches(Math.min(this.priceBound, this.searchBound), this.firstBound);
  }

  /** Keeps the matchings unless they are worse. */
  offer(matchings: readonly Matching[] | undefined): void {
    if (!matchings) return;
    const value = this.gains.total(edgeUses(this.graph, matchings));
    if (value < this.value) return;
    this.matchings = matchings;
    this.value = value;
  }

  offerPrices(prices: Float64Array, bound: number): void {
    if (bound >= this.priceBound) return;
    this.prices = prices;
    this.priceBound = bound;
  }

  /** A proven bound that comes without prices. */
  offerBound(bound: number): void {
    this.searchBound = Math.min(this.searchBound, bound);
  }

  /** For what a long method finds before it ends. */
  listener(phase: string): (found: BoundedMatchings) => void {
    return (found) => {
      this.narrow(found);
      this.onMove(phase);
    };
  }

  /** Takes in what an exact method found. */
  narrow({ matchings, upperBound }: BoundedMatchings): void {
    this.offer(matchings);
    this.offerBound(upperBound);
  }
}
