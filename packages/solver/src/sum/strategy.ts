import { edgeUses, type Matching, type Run } from '@divmatch/diversity';
import { twoColor } from '@divmatch/graph';
import { relaxByFlow, solveByFlow, type FlowRelaxation } from '@divmatch/reductions';
import { closePair } from '../exact/index.js';
import { disjointMatchings } from '../general/disjoint.js';
import { closeByMip } from '../mip/index.js';
import type { Interval } from './interval.js';
import { LocalSearch } from './local-search.js';
import { PairRelaxation } from './pair-relaxation.js';
import { PriceDescent } from './price-descent.js';
import { narrowPart, promisingPart } from './price-fixing.js';
import { recombine } from './recombine.js';
import { roundBest } from './rounding.js';
import type { Narrow, Step, Steps } from './sweep.js';

export interface Plan {
  /** The flow needs whole gains. */
  readonly hasWholeGains: boolean;
  /** Two maximum matchings under the plain count of differing edges: what `closePair` covers. */
  readonly isPlainPair: boolean;
}

/** The flow's colouring keeps a table of vertices by matchings. */
const MOST_FLOW_CELLS = 2 ** 27;
/** In elementary steps. The first effort closes small pieces before any price step; later ones double. */
const FIRST_EFFORT = 1_000_000;
const EFFORT_PER_EDGE = 20_000;
const EFFORT_PER_RECOLORING = 10;
const PRICE_STEPS_PER_ROUND = 11;
/** Below so many edges, search and exact methods are likely to end before a flow would. */
const SMALL_PIECE_EDGES = 2000;
const PAIR_STEPS_PER_ROUND = 12;
const MOST_PAIR_RELAXATION_EDGES = 400_000;
/** Price fixing must leave at most this share of the edges to be worth starting anew. */
const MOST_KEPT = 0.9;

export function strategyFor(plan: Plan, run: Run): Narrow {
  return (interval, timeShare) => new Strategy(interval, plan, timeShare, run).steps();
}

/** The methods for one piece, cheapest first, a step at a time. The caller stops once the gap is closed. */
class Strategy {
  private search!: LocalSearch;

  constructor(
    private readonly interval: Interval,
    private readonly plan: Plan,
    private readonly timeShare: () => number,
    private readonly run: Run,
  ) {}

  async *steps(): Steps {
    const { interval, plan, run } = this;
    const { graph, kind, gains, scale } = interval;
    const coloring = twoColor(graph);
    const fitsFlow = plan.hasWholeGains && graph.vertexCount * gains.count <= MOST_FLOW_CELLS;
    if (coloring.bipartite && fitsFlow) {
      const flow = await solveByFlow({ graph, sides: coloring.sides, kind, gains, scale }, run);
      if (!flow) return;
      interval.offer(flow.matchings);
      interval.offerPrices(flow.prices, gains.total(edgeUses(graph, flow.matchings)));
      yield this.step('flow', 1);
    }

    this.search = new LocalSearch(graph, kind, gains, scale);
    yield* this.spreadGreedily();
    if (graph.edgeCount < SMALL_PIECE_EDGES) {
      yield* this.searchUntilStalled(gains.count - 1);
      yield await this.searchExactly(FIRST_EFFORT);
    }
    const relaxation = fitsFlow ? await relaxByFlow(interval, run) : undefined;
    const isClose = relaxation !== undefined && this.offerRounding(relaxation);
    yield this.step('flow', 2 + gains.count);
    const start = relaxation ?? { uses: edgeUses(graph, interval.matchings) };
    const descent = new PriceDescent(graph, kind, gains, scale, start);
    yield this.stepPrices(descent);
    const isPair = gains.count === 2 && graph.edgeCount <= MOST_PAIR_RELAXATION_EDGES;
    yield* this.alternate(
      descent,
      isClose && isPair ? new PairRelaxation(interval, relaxation.sizePrice) : undefined,
    );
  }

  /** Rounds of bounding and searching, with the dearer methods ever further apart. */
  private async *alternate(descent: PriceDescent, pairs: PairRelaxation | undefined): Steps {
    const { interval, plan, run } = this;
    const { graph, kind, gains } = interval;
    let mipCycles = 0;
    for (let round = 1; ; round++) {
      yield* this.searchUntilStalled(round === 1 && !pairs ? gains.count + 1 : 1);
      for (let step = 0; pairs && step < PAIR_STEPS_PER_ROUND; step++) {
        const relaxed = pairs.step(run);
        interval.offer(relaxed?.matchings);
        if (relaxed) interval.offerBound(relaxed.bound);
        yield this.step('2-matching', 4);
      }
      for (let step = 0; step < PRICE_STEPS_PER_ROUND; step++) yield this.stepPrices(descent);
      for (let move = 0; move < gains.count * (1 + descent.cycles); move++) {
        interval.offer(this.search.followPrices(interval.matchings, interval.prices, run));
        yield this.step('search', 2);
      }
      if (Number.isInteger(Math.log2(round))) {
        yield await this.searchExactly(
          round * Math.max(10 * FIRST_EFFORT, EFFORT_PER_EDGE * graph.edgeCount),
        );
        const part = round > 1 && promisingPart(interval, descent.solver, run);
        if (part && part.graph.edgeCount <= MOST_KEPT * graph.edgeCount) {
          const narrow: Narrow = (inner, share) =>
            strategyFor(plan, run)(inner, () => 2 * share() * this.timeShare());
          return yield* narrowPart(interval, part, narrow, run);
        }
      }
      if (descent.cycles > mipCycles) {
        mipCycles = descent.cycles;
        const share = run.part({ timeLimit: run.secondsLeft() * this.timeShare() });
        interval.narrow(await closeByMip({ graph, kind, gains }, interval, share));
        yield this.step('integer programming', round * PRICE_STEPS_PER_ROUND);
      }
    }
  }

  private step(phase: string, engineCalls: number): Step {
    return { phase, work: engineCalls * this.interval.graph.edgeCount };
  }

  /** Each matching is the farthest from those before it. */
  private *spreadGreedily(): Generator<Step> {
    const { interval } = this;
    const { gains, piece, scale } = interval;
    const chosen: Matching[] = gains.count > 1 ? [piece.maximum] : [];
    while (chosen.length < gains.count) {
      const farthest = this.search.farthestFrom(chosen, this.run);
      if (!farthest) return;
      chosen.push(farthest);
      interval.offer(Array.from({ length: gains.count }, (_, index) => chosen[index % chosen.length]));
      // A single new matching is the farthest one, and the costs that found it are prices that prove it.
      if (gains.count === 1) interval.narrow({ matchings: chosen, upperBound: interval.value });
      if (gains.count === 1 && this.plan.hasWholeGains) {
        interval.offerPrices(
          gains.weights.map((_, edge) => Math.round(-gains.nextGain(edge, 0) * scale)),
          interval.value,
        );
      }
      yield this.step('search', 1);
    }
  }

  private *searchUntilStalled(patience: number): Generator<Step> {
    const { interval } = this;
    for (let stalled = 0; stalled < patience;) {
      const before = interval.value;
      interval.offer(this.search.replaceOne(interval.matchings, this.run));
      stalled = interval.value > before ? 0 : stalled + 1;
      yield this.step('search', 1);
    }
  }

  private stepPrices(descent: PriceDescent): Step {
    const priced = descent.step(this.run);
    if (priced) this.interval.offerPrices(priced.prices, priced.bound);
    return this.step('price bound', 1);
  }

  /** Says whether the relaxation is close to a solution. */
  private offerRounding(relaxation: FlowRelaxation): boolean {
    const { interval, run } = this;
    const { graph, kind, gains, piece } = interval;
    const { parts, isClose } = roundBest(relaxation, run);
    const isAdmitted = ({ length }: Matching) => kind === 'any' || length === piece.maximum.length;
    const completed = this.search.complete(parts, isAdmitted, run);
    if (completed) interval.offer(recombine(graph, gains, interval.matchings, completed));
    return isClose;
  }

  /** The combinatorial methods that cover the piece, for about `effort` elementary steps. */
  private async searchExactly(effort: number): Promise<Step> {
    const { interval, run } = this;
    const { graph } = interval;
    if (this.plan.isPlainPair) interval.narrow(await closePair(graph, interval, run, effort));
    else if (interval.gains.count > 2 && interval.kind === 'maximum') {
      interval.offer(await disjointMatchings(graph, interval.matchings, run, effort / EFFORT_PER_RECOLORING));
    }
    return this.step('exact search', 1);
  }
}
