import {
  askMeasure,
  EdgeGains,
  pairCount,
  roundGap,
  symmetricDifference,
  type Outcome,
  type Problem,
  type Run,
} from '@divmatch/diversity';
import { maximizeSum } from '../sum/index.js';
import type { Setting } from './setting.js';

/**
 * The problem with the objective `sum`, without `prefer`, and under a sum over edges: the measure itself where
 * it is one, and otherwise the symmetric difference. Its matchings are a start, and its bound carries over
 * as far as the measure's declarations say.
 */
export class Relaxation {
  readonly gains: EdgeGains;
  /** Divides every distance under `gains`, or is 0. */
  readonly step: number;
  private readonly relaxed: Problem;
  private readonly problem: Problem;
  /** The size of all matchings, the given ones too, where they have one size. */
  private readonly size: number | undefined;

  constructor(setting: Setting) {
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

  /** The matchings are of the kind, but may break the budget. */
  async solve(run: Run): Promise<Outcome> {
    const outcome = await maximizeSum(this.relaxed, run);
    return { ...outcome, upperBound: this.carryOver(outcome.upperBound) };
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
