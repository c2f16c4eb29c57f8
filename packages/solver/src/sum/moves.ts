import { edgeUses, type Matching, type Run } from '@divmatch/diversity';
import { solveByFlow, type FlowRelaxation } from '@divmatch/reductions';
import { chooseBest, closePair, closeWeightedPair, expandsFast } from '../exact/index.js';
import { disjointMatchings } from '../general/disjoint.js';
import { listAdmitted } from '../general/listing.js';
import { solveByPlan } from '../general/plan/index.js';
import { closeByMip } from '../mip/index.js';
import type { Interval } from './interval.js';
import { LocalSearch } from './local-search.js';
import type { PairRelaxation } from './pair-relaxation.js';
import type { PriceDescent } from './price-descent.js';
import { recombine } from './recombine.js';
import { roundBest } from './rounding.js';
import type { Step } from './sweep.js';

/** What the problem allows, on every piece. */
export interface Traits {
  /** The flow needs whole gains. */
  readonly hasWholeGains: boolean;
  /** Two maximum matchings under the plain count of differing edges: what `closePair` covers. */
  readonly isPlainPair: boolean;
}

/** In elementary steps, for methods that cannot pause. */
const MOST_BLOCKING_EFFORT = 100_000_000;
const EFFORT_PER_MOVE = 10;
/** Each independent cycle can double the number of matchings. */
const MOST_LISTED_CYCLES = 40;
const PLAN_STEPS = 800;

const ENGINE_RANGE = 2 ** 48;

/** The most by which the engine's rounding can miss the matching whose edges gain most on their first use. */
function engineError({ graph, kind, gains, piece }: Interval): number {
  const firstGains = gains.weights.map((_, edge) => gains.nextGain(edge, 0));
  const largest = firstGains.reduce((most, gain) => Math.max(most, Math.abs(gain)), 0);
  const range = kind === 'any' ? largest : largest * (graph.vertexCount + 2);
  if (range <= 2 * ENGINE_RANGE && firstGains.every(Number.isInteger)) return 0;
  return (piece.maximum.length * range) / ENGINE_RANGE;
}

/** The ways to narrow one piece's interval. None makes either end worse, also where the run stops it. */
export class Moves {
  private lazySearch: LocalSearch | undefined;

  constructor(
    private readonly interval: Interval,
    private readonly traits: Traits,
    private readonly run: Run,
  ) {}

  private get search(): LocalSearch {
    const { graph, kind, gains, scale } = this.interval;
    return (this.lazySearch ??= new LocalSearch(graph, kind, gains, scale));
  }

  private step(phase: string, engineCalls: number): Step {
    return { phase, work: engineCalls * this.interval.graph.edgeCount };
  }

  async solveBipartite(sides: Uint8Array): Promise<Step> {
    const { interval } = this;
    const { graph, kind, gains, scale } = interval;
    const flow = await solveByFlow({ graph, sides, kind, gains, scale }, this.run);
    interval.offer(flow?.matchings);
    if (flow) interval.offerPrices(flow.prices, gains.total(edgeUses(graph, flow.matchings)));
    return this.step('flow', 1);
  }

  /** Each of at most `distinct` matchings is the farthest from those before it. The rest repeat them. */
  *spreadGreedily(distinct: number): Generator<Step> {
    const { interval } = this;
    const { gains, piece, scale } = interval;
    const chosen: Matching[] = gains.count > 1 ? [piece.maximum] : [];
    while (chosen.length < Math.min(distinct, gains.count)) {
      const farthest = this.search.farthestFrom(chosen, this.run);
      if (!farthest) return;
      chosen.push(farthest);
      interval.offer(Array.from({ length: gains.count }, (_, index) => chosen[index % chosen.length]));
      // A single new matching is the farthest one, and the costs that found it are prices that prove it.
      if (gains.count === 1) interval.offerBound(interval.value + engineError(interval));
      if (gains.count === 1 && this.traits.hasWholeGains) {
        interval.offerPrices(
          gains.weights.map((_, edge) => Math.round(-gains.nextGain(edge, 0) * scale)),
          interval.value,
        );
      }
      yield this.step('search', 1);
    }
  }

  replaceOne(): Step {
    this.interval.offer(this.search.replaceOne(this.interval.matchings, this.run));
    return this.step('search', 1);
  }

  *replaceUntilStalled(patience: number): Generator<Step> {
    for (let stalled = 0; stalled < patience;) {
      const before = this.interval.value;
      yield this.replaceOne();
      stalled = this.interval.value > before ? 0 : stalled + 1;
    }
  }

  followPrices(): Step {
    const { interval } = this;
    interval.offer(this.search.followPrices(interval.matchings, interval.prices, this.run));
    return this.step('search', 2);
  }

  stepPrices(descent: PriceDescent): Step {
    const priced = descent.step(this.run);
    if (priced) this.interval.offerPrices(priced.prices, priced.bound);
    return this.step('price bound', 1);
  }

  stepPairs(relaxation: PairRelaxation): Step {
    const relaxed = relaxation.step(this.run);
    this.interval.offer(relaxed?.matchings);
    if (relaxed) this.interval.offerBound(relaxed.bound);
    return this.step('2-matching', 4);
  }

  /** `isClose` says whether the relaxation is close to a solution. */
  round(relaxation: FlowRelaxation): Step & { readonly isClose: boolean } {
    const { kind, gains, piece } = this.interval;
    const { parts, isClose } = roundBest(relaxation, this.run);
    const isAdmitted = ({ length }: Matching) => kind === 'any' || length === piece.maximum.length;
    this.mixIn(this.search.complete(parts, isAdmitted, this.run));
    return { ...this.step('flow', 2 + gains.count), isClose };
  }

  async followPlan(): Promise<Step> {
    const { interval } = this;
    const { gains, scale } = interval;
    const onBound = (bound: number, prices: Float64Array) => {
      interval.offerPrices(prices, bound);
      interval.onMove('plan');
      return interval.gap > 0;
    };
    const { matchings } = await solveByPlan(interval, { steps: PLAN_STEPS, scale, onBound }, this.run);
    if (matchings.length === gains.count) this.mixIn(matchings);
    return this.step('plan', 10 + gains.count);
  }

  /** The combinatorial methods that cover the piece, for about `effort` elementary steps. */
  async searchExactly(effort: number): Promise<Step> {
    const { interval, run } = this;
    const { graph, gains, kind } = interval;
    const phase = 'exact search';
    const blockingEffort = Math.min(effort, MOST_BLOCKING_EFFORT);
    if (this.traits.isPlainPair) {
      interval.narrow(await closePair(graph, interval, run, effort, interval.listener(phase)));
      return this.step(phase, 1);
    }
    const best =
      gains.count === 2 &&
      !expandsFast(graph) &&
      (await closeWeightedPair(interval, interval.matchings, run, effort));
    if (best) interval.narrow(best);
    else if (graph.edgeCount - graph.vertexCount <= MOST_LISTED_CYCLES) this.enumerate(blockingEffort);
    if (interval.mayBeDisjoint && gains.count > 2 && kind === 'maximum')
      interval.offer(disjointMatchings(graph, interval.matchings, run, blockingEffort / EFFORT_PER_MOVE));
    return this.step(phase, 1);
  }

  /** `engineCalls` is what the attempt counts for. */
  async solveAsProgram(timeLimit: number, engineCalls: number): Promise<Step> {
    const { interval } = this;
    const { graph, kind, gains } = interval;
    const phase = 'integer programming';
    const part = this.run.part({ timeLimit });
    interval.narrow(await closeByMip({ graph, kind, gains }, interval, part, interval.listener(phase)));
    return this.step(phase, engineCalls);
  }

  private enumerate(effort: number): void {
    const { interval } = this;
    const { graph, kind, piece } = interval;
    const unused = new Uint8Array(graph.edgeCount);
    const setting = { problem: interval, kind, anchor: piece.maximum, unused, budget: undefined };
    const most = Math.sqrt(effort / piece.maximum.length);
    const { matchings, isComplete } = listAdmitted(setting, most, effort / EFFORT_PER_MOVE);
    const best = isComplete && chooseBest(matchings, interval, interval.matchings, effort);
    if (best) interval.narrow(best);
  }

  private mixIn(candidate: readonly Matching[] | undefined): void {
    const { interval } = this;
    if (candidate) interval.offer(recombine(interval.graph, interval.gains, interval.matchings, candidate));
  }
}
