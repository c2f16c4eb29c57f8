import {
  askMeasure,
  EdgeGains,
  pairCount,
  roundGap,
  symmetricDifference,
  type EdgePrices,
  type Matching,
  type Problem,
  Run,
} from '@divmatch/diversity';
import { edgeSubgraphs } from '@divmatch/graph';
import { maximizeSum } from '../sum/index.js';
import { choosePriceScale } from '../sum/price-scale.js';
import type { Incumbent } from './incumbent.js';
import { limitOn } from './plan/cost-limit.js';
import { solveByPlan } from './plan/index.js';
import { edgesWhere, type Setting } from './setting.js';

/**
 * The problem with the objective `sum`, without `prefer`, and under a sum over edges: the measure itself where
 * it is one, and otherwise the symmetric difference. Its matchings are a start, and its bound carries over
 * as far as the measure's declarations say.
 */
export class Relaxation {
  readonly gains: EdgeGains;
  /** Divides every distance under `gains`, or is 0. */
  readonly step: number;
  prices: EdgePrices | undefined;
  private sumBound = Infinity;
  private readonly relaxed: Problem;
  private readonly problem: Problem;
  /** The size of all matchings, the given ones too, where they have one size. */
  private readonly size: number | undefined;

  constructor(private readonly setting: Setting) {
    const { problem, kind, anchor } = setting;
    const measure = problem.measure.edgeWeight ? problem.measure : symmetricDifference;
    this.problem = problem;
    this.relaxed = { ...problem, measure, objective: 'sum', prefer: undefined, within: 0, k: undefined };
    this.gains = EdgeGains.of(this.relaxed) as EdgeGains;
    const hasOneSize = kind === 'maximum' && problem.from.every(({ length }) => length === anchor.length);
    this.size = hasOneSize ? anchor.length : undefined;
    this.step = this.gains.step(hasOneSize);
  }

  /** A bound from sizes alone: no two matchings differ in more edges than they have. */
  sizeBound(): number {
    const { problem, size, gains } = this;
    const largest = size ?? Math.floor(problem.graph.vertexCount / 2);
    const heaviest = gains.weights
      .toSorted()
      .reverse()
      .subarray(0, 2 * largest);
    return this.carryOver(pairCount(problem) * heaviest.reduce((sum, weight) => sum + weight, 0));
  }

  /** Bounds the sum by a fractional plan of about `steps` steps, with the budget, and peels matchings off it. */
  async plan(
    incumbent: Incumbent,
    steps: number,
    run: Run,
  ): Promise<{ matchings: Matching[]; rate: number }> {
    const { kind, budget, unused } = this.setting;
    const { gains, problem } = this;
    const [usable] = edgeSubgraphs(problem.graph, [edgesWhere(unused, 0)]);
    const { graph, parentEdge } = usable;
    const model = {
      graph,
      kind,
      gains: gains.restrictTo(parentEdge),
      budget: budget && limitOn(budget, usable),
    };
    const { scale } = choosePriceScale(gains);
    // An unused edge still sets the given matchings that have it apart from the new ones.
    const fixedValue = edgesWhere(unused, 1).reduce((sum, edge) => sum + gains.gain(edge, 0), 0);
    const onBound = (bound: number, found: Float64Array) => {
      const prices = new Float64Array(unused.length);
      parentEdge.forEach((parent, edge) => (prices[parent] = found[edge]));
      this.offerBound(incumbent, roundGap(fixedValue + bound, this.step), { scale, prices, unused });
      return !incumbent.isSettled;
    };
    const { matchings, rate } = await solveByPlan(model, { steps, scale, onBound }, run);
    return { matchings: matchings.map((matching) => matching.map((edge) => parentEdge[edge])), rate };
  }

  /**
   * Gives the matchings, which are of the kind but may break the budget, and whether another try could help.
   * It ends early once its value shows that its bound cannot get below the one in hand.
   */
  async solve(
    incumbent: Incumbent,
    timeLimit: number,
    run: Run,
  ): Promise<{ matchings: readonly Matching[]; isSpent: boolean }> {
    let isFutile = false;
    const part = new Run({
      timeLimit,
      seed: run.random.uint32(),
      signal: {
        get aborted() {
          return run.aborted || isFutile || incumbent.isSettled;
        },
      },
      onProgress: ({ phase, value, upperBound }) => {
        isFutile ||= value > this.sumBound;
        incumbent.offerBound(phase, this.carryOver(upperBound));
      },
    });
    const { matchings, upperBound, prices } = await maximizeSum(this.relaxed, part);
    this.offerBound(incumbent, upperBound, prices);
    return { matchings, isSpent: isFutile || !part.shouldStop() };
  }

  /** Passes on a bound on the sum over the admitted matchings, and keeps the prices that prove the best one. */
  offerBound(incumbent: Incumbent, sumBound: number, prices: EdgePrices | undefined): void {
    if (sumBound > this.sumBound) return;
    this.sumBound = sumBound;
    if (this.problem.measure.edgeWeight && !this.problem.prefer) this.prices = prices;
    incumbent.offerBound('price bound', this.carryOver(sumBound));
  }

  /** The least distance is at most the mean, and by Jensen's inequality so is the mean of a concave ceiling. */
  carryOver(sumBound: number): number {
    const { measure, objective, graph } = this.problem;
    const pairs = pairCount(this.problem);
    const isSum = objective === 'sum';
    const apart = isSum ? sumBound / pairs : roundGap(sumBound / pairs, this.step);
    if (measure.edgeWeight) return isSum ? sumBound : apart;
    const ceiling = measure.ceiling?.bind(measure);
    if (!ceiling) return Infinity;
    return askMeasure(measure.name, 'ceiling', () => ceiling(apart, this.size, graph)) * (isSum ? pairs : 1);
  }
}
