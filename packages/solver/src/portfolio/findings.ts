import { roundGap, type EdgePrices, type Matching } from '@divmatch/diversity';
import type { DistanceCertificate } from '@divmatch/diversity/internal';
import type { Piece } from '../prepare/piece.js';
import { recombine } from '../prepare/recombine.js';

/** What a bound can rest on, from the most trustworthy to the least. */
export const BASES = ['certificate', 'search', 'floating-point'] as const;
export type Basis = (typeof BASES)[number];

/** Whole numbers of 1 / `piece.priceScale.scale`, and the bound on the total that they prove, not yet rounded down. */
export interface Priced extends Pick<EdgePrices, 'prices' | 'limitPrice'> {
  readonly bound: number;
}

/** The part of the findings that threads tell each other. It is plain data, and no field's value is ever changed. */
export type Known = Pick<Findings, 'matchings' | 'bounds' | 'certificate' | 'priced' | 'sizePrice'>;

/** All that is known about one piece. Methods meet here and nowhere else, and no offer makes it worse. */
export class Findings {
  /** The best admitted solutions so far. */
  matchings: readonly Matching[];
  value: number;
  /** For each basis, the lowest bound on the objective that rests on it or on a more trustworthy one. */
  bounds: Readonly<Record<Basis, number>> = {
    certificate: Infinity,
    search: Infinity,
    'floating-point': Infinity,
  };
  /** The prices with the lowest bound on the total of the gains. */
  priced: Priced;
  /** What proves `bounds.certificate`, in so far as `priced` does not. */
  certificate: Partial<EdgePrices> = {};
  /** With capacities: the prices of the limits that prove the lowest bound. */
  limitPrices: { readonly bound: number; readonly certificate: DistanceCertificate } | undefined;
  /** That of the flow relaxation, once its roundings have shown that few odd cycles are in the way. */
  sizePrice: number | undefined;
  /** How many solutions are admitted, once all have been listed. */
  solutionCount: number | undefined;
  /** Hears of each better value or bound. */
  onChange = (): void => {};
  /** From the sizes of the solutions alone. */
  readonly firstBound: number;
  private readonly firstTotal: number;

  /** Starts from copies of one solution, and from equal prices, which need no call of the oracle. */
  constructor(readonly piece: Piece) {
    const { graph, gains, count, solutions, priceScale } = piece;
    this.matchings = piece.repeat([solutions.first]);
    this.firstTotal = piece.totalOf(this.matchings);
    this.value = piece.isEdgeSum ? this.firstTotal : piece.valueOf(this.matchings);
    let bestGain = solutions.haveOneSize && graph.edgeCount > 0 ? -Infinity : 0;
    for (let edge = 0; edge < graph.edgeCount; edge++) bestGain = Math.max(bestGain, gains.nextGain(edge, 0));
    const price = -Math.ceil(bestGain * priceScale.scale);
    const emptyTotal = piece.totalOf([]);
    const gained = (-count * solutions.mostEdges * price) / priceScale.scale;
    // Where the gains are negative, the two terms can cancel and leave their rounding errors behind.
    const bound = emptyTotal + gained + (gained < 0 ? piece.roundingError(emptyTotal) : 0);
    this.priced = { prices: new Float64Array(graph.edgeCount).fill(price), bound };
    this.firstBound = this.boundFrom(bound);
    this.offerBound(this.firstBound, {});
  }

  /** Proven. Infinity where the measure declares nothing and no search is complete. */
  get upperBound(): number {
    return this.boundBy('floating-point');
  }

  /** 0 once the piece is solved. */
  get gap(): number {
    const { piece, value, upperBound } = this;
    return piece.reaches(value, upperBound) ? 0 : upperBound - value;
  }

  get known(): Known {
    const { matchings, bounds, certificate, priced, sizePrice } = this;
    return { matchings, bounds, certificate, priced, sizePrice };
  }

  boundBy(basis: Basis): number {
    const { piece, value } = this;
    const bound = this.bounds[basis];
    // Values that are a step apart have none between them.
    return bound <= value || (piece.totalStep > 0 && piece.reaches(value, bound)) ? value : bound;
  }

  /** The bound on the objective that follows from one on the total of the gains over admitted solutions. */
  boundFrom(total: number): number {
    const { piece, firstTotal, value } = this;
    if (piece.isEdgeSum && total <= value) return value;
    // Rounding to the step comes before any comparison, or whole values could pass as nearly equal to the bound.
    const gap = roundGap(total + piece.roundingError(total) - firstTotal, piece.totalStep);
    return piece.boundFromTotal(firstTotal + gap);
  }

  /** Keeps the solutions if they are admitted and no worse. `value` spares computing theirs. */
  offer(matchings: readonly Matching[] | undefined, value?: number): void {
    if (!matchings?.every(this.piece.admits)) return;
    value ??= this.piece.valueOf(matchings);
    // At 0 some solutions are equal, and the ones that are nearer to being distinct are better.
    if (value < this.value || (value === 0 && variety(matchings) < variety(this.matchings))) return;
    const isBetter = value > this.value;
    this.matchings = matchings;
    this.value = value;
    if (isBetter) this.onChange();
  }

  /** The same, but a sum over edges takes them in just those places where they are no worse. */
  offerParts(matchings: readonly Matching[]): void {
    const { piece } = this;
    this.offer(piece.isEdgeSum ? recombine(piece, this.matchings, matchings) : matchings);
  }

  /** A proven bound on the objective, with its certificate or else its basis. */
  offerBound(bound: number, proof: Partial<EdgePrices> | Exclude<Basis, 'certificate'>): void {
    const basis = typeof proof === 'string' ? proof : 'certificate';
    if (!(bound < this.bounds[basis])) return;
    if (typeof proof !== 'string') this.certificate = proof;
    const bounds = { ...this.bounds };
    for (const weaker of BASES.slice(BASES.indexOf(basis))) bounds[weaker] = Math.min(bounds[weaker], bound);
    this.bounds = bounds;
    this.onChange();
  }

  offerPrices(priced: Priced): void {
    if (!(priced.bound < this.priced.bound)) return;
    this.priced = priced;
    this.offerBound(this.boundFrom(priced.bound), {});
  }

  /** Offers what another thread knows of the same piece. `bounds` and `certificate` come together. */
  takeIn({ matchings, bounds, certificate, priced, sizePrice }: Partial<Known>): void {
    if (matchings) this.offerParts(matchings);
    if (priced) this.offerPrices(priced);
    for (const basis of BASES) {
      const proof = basis === 'certificate' ? certificate : basis;
      if (bounds && proof) this.offerBound(bounds[basis], proof);
    }
    this.sizePrice ??= sizePrice;
  }
}

/** About how many of the solutions differ, going by a hash of each. */
function variety(matchings: readonly Matching[]): number {
  const hashOf = (matching: Matching) => matching.reduce((hash, edge) => (Math.imul(hash, 31) + edge) | 0, 1);
  return new Set(Array.from(new Set(matchings), hashOf)).size;
}
