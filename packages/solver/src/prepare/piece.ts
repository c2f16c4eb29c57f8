import {
  askMeasure,
  EdgeGains,
  edgeUses,
  objectiveValue,
  pairCount,
  reaches,
  roundGap,
  symmetricDifference,
  type Matching,
  type Problem,
} from '@divmatch/diversity';
import { comparisonFor } from '@divmatch/diversity/internal';
import type { Graph } from '@divmatch/graph';
import type { Budget } from './budget.js';
import { expandsFast } from './expansion.js';
import { Matchings } from './matchings.js';
import { choosePriceScale, type PriceScale } from './price-scale.js';
import type { Solutions } from './solutions.js';

const ORACLE_WORK_PER_EDGE = 80;
const MOST_COLOR_CELLS = 2 ** 27;

interface PieceParts {
  /** On the piece's own graph, which has no loops. Its `prefer`, `within` and `k` are not read. */
  readonly problem: Problem;
  readonly solutions: Solutions;
  readonly budget?: Budget | undefined;
  /** The pieces of one graph share theirs, so that their prices make one certificate. */
  readonly priceScale?: PriceScale | undefined;
}

/** A problem that is solved on its own, with all that methods need to know of it. Nothing here changes. */
export class Piece {
  readonly problem: Problem;
  readonly graph: Graph;
  readonly count: number;
  readonly solutions: Solutions;
  /** The same, where they are the matchings of the graph. */
  readonly matchings: Matchings | undefined;
  readonly budget: Budget | undefined;
  /** Under the measure where it is a sum over edges, and otherwise under the symmetric difference. */
  readonly gains: EdgeGains;
  readonly priceScale: PriceScale;
  /** Whether the objective is the sum of the distances, as the least of a single one is. */
  readonly isSum: boolean;
  /** Whether the whole task is to maximise the total of `gains`. */
  readonly isEdgeSum: boolean;
  /** Whether it is, all solutions have one size, and all edges gain alike. The task is then to share few edges. */
  readonly isPlain: boolean;
  /** Whether it is so for two matchings. */
  readonly isPlainPair: boolean;
  /** Whether a bound on the total of `gains` gives one on the objective. */
  readonly isBoundedByTotal: boolean;
  /** Divides the difference of any two totals of `gains`, or is 0. */
  readonly totalStep: number;
  /** The size of all solutions, the given ones too, where they have one size. */
  private readonly commonSize: number | undefined;
  /** Divides every distance under `gains`, or is 0. */
  readonly distanceStep: number;
  /** Whether gains are whole and so small that no sum or difference of them is rounded. */
  readonly hasExactSums: boolean;
  /** About the work of one call of the oracle. */
  readonly callWork: number;
  /** Whether there is room for a table of vertices by solutions, which colouring the edges takes. */
  readonly canBeColored: boolean;
  /** A guess: whether it can be laid out flat, so that tables have a chance, and short odd cycles abound. */
  readonly isFlat: boolean;
  /** Of the edges under `gains`, or 1 where that is 0. */
  readonly meanWeight: number;
  /** Whether a value is as good as a bound, to the precision that results promise. */
  readonly reaches: (value: number, bound: number) => boolean;

  constructor({ problem, solutions, budget, priceScale }: PieceParts) {
    const { graph, measure, from } = problem;
    const { haveOneSize, mostEdges } = solutions;
    this.problem = problem;
    this.graph = graph;
    this.count = problem.count;
    this.solutions = solutions;
    this.matchings = solutions instanceof Matchings ? solutions : undefined;
    this.budget = budget;
    this.gains =
      EdgeGains.of(problem) ?? (EdgeGains.of({ ...problem, measure: symmetricDifference }) as EdgeGains);
    this.priceScale = priceScale ?? choosePriceScale(this.gains);
    this.isSum = problem.objective === 'sum' || pairCount(problem) === 1;
    this.isEdgeSum = this.isSum && !budget && measure.edgeWeight !== undefined;
    this.isBoundedByTotal = Boolean(measure.edgeWeight ?? measure.ceiling);
    this.totalStep = this.gains.step(haveOneSize);
    this.commonSize = haveOneSize && from.every(({ length }) => length === mostEdges) ? mostEdges : undefined;
    this.distanceStep =
      haveOneSize && this.commonSize === undefined ? this.gains.step(false) : this.totalStep;
    const { weights } = this.gains;
    const isLikeFirst = (weight: number, edge: number) =>
      weight === weights[0] && this.gains.nextGain(edge, 0) === this.gains.nextGain(0, 0);
    this.isPlain = this.isEdgeSum && haveOneSize && weights.every(isLikeFirst);
    this.isPlainPair = this.isPlain && this.count === 2 && this.matchings !== undefined;
    const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
    this.hasExactSums = weights.every(Number.isInteger) && 8 * pairCount(problem) * totalWeight < 2 ** 53;
    this.meanWeight = totalWeight / graph.edgeCount || 1;
    this.callWork = ORACLE_WORK_PER_EDGE * (graph.edgeCount + 1);
    this.canBeColored = graph.vertexCount * problem.count <= MOST_COLOR_CELLS;
    this.isFlat = !expandsFast(graph);
    this.reaches = comparisonFor(problem);
  }

  /** Whether a flow finds the greatest total of `gains`, as it does on a bipartite graph without a budget. */
  get isFlow(): boolean {
    return (
      this.matchings?.sides !== undefined && !this.budget && this.priceScale.isExact && this.canBeColored
    );
  }

  readonly admits = (solution: Matching): boolean => this.budget?.admits(solution) ?? true;

  /** The sum of the distances under `gains`. */
  totalOf(chosen: readonly Matching[]): number {
    return this.gains.total(edgeUses(this.graph, chosen));
  }

  valueOf(chosen: readonly Matching[]): number {
    return this.isEdgeSum ? this.totalOf(chosen) : objectiveValue(this.problem, chosen);
  }

  /** As many solutions as are asked for, taken from `some` in turn. */
  repeat(some: readonly Matching[]): Matching[] {
    return Array.from({ length: this.count }, (_, index) => some[index % some.length]);
  }

  /** The most by which a computed total of `gains`, of about this size, can be off. */
  roundingError(total: number): number {
    return total * Number.EPSILON * (8 + (this.hasExactSums ? 0 : this.graph.edgeCount));
  }

  /** Whether `value` is above `other` by more than a rounding error. */
  beats(value: number, other: number): boolean {
    return value > other && (!reaches(other, value) || value - other > this.roundingError(other));
  }

  /**
   * The bound on the objective that follows where `pairs` of its distances add up to at most `total` under
   * `gains`. The least distance is at most the mean. A concave ceiling is greatest where the distances are as
   * even as their step allows.
   */
  boundFromTotal(total: number, pairs = pairCount(this.problem)): number {
    const { problem, distanceStep, isSum } = this;
    const { measure, graph } = problem;
    if (measure.edgeWeight && isSum) return total;
    const lower = roundGap((total + this.roundingError(total)) / pairs, distanceStep);
    if (measure.edgeWeight) return lower;
    const ceiling = measure.ceiling?.bind(measure);
    if (!ceiling) return Infinity;
    const ceilingAt = (apart: number) =>
      askMeasure(measure.name, 'ceiling', () => ceiling(apart, this.commonSize, graph));
    const higherPairs = isSum ? Math.round((total - pairs * lower) / distanceStep) : 0;
    const higher = higherPairs > 0 ? higherPairs * ceilingAt(lower + distanceStep) : 0;
    return isSum ? higher + (pairs - higherPairs) * ceilingAt(lower) : ceilingAt(lower);
  }
}
