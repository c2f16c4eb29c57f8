import { maximumMatching, maxWeightMatching, minCostMatching } from '@divmatch/matching';
import { matchingWeight, type Matching } from './matching.js';
import { reaches } from './objective.js';
import type { Problem } from './problem.js';

/** The weights that `prefer` and `within` admit: from `best` to `worst`, in either direction. */
export interface WeightRange {
  readonly best: number;
  readonly worst: number;
}

/** Which matchings a problem admits. Costs one or two matching calls. */
export class Admission {
  /** The size of every admitted matching; undefined for kind `any`. */
  readonly size: number | undefined;
  readonly weights: WeightRange | undefined;

  constructor(private readonly problem: Problem) {
    const { graph, kind, prefer, within } = problem;
    if (kind !== 'any') this.size = kind === 'perfect' ? graph.vertexCount / 2 : maximumMatching(graph).size;
    if (prefer === undefined) return;
    const findBest = prefer === 'max-weight' ? maxWeightMatching : minCostMatching;
    const best = matchingWeight(graph, findBest(graph, { kind }).edges);
    const slack = typeof within === 'number' ? within : (Math.abs(best) * parseFloat(within)) / 100;
    this.weights = { best, worst: prefer === 'max-weight' ? best - slack : best + slack };
  }

  /** Why the matching is not admitted; undefined where it is. */
  objection(matching: Matching): string | undefined {
    const { graph, kind, prefer } = this.problem;
    if (this.size !== undefined && matching.length !== this.size) {
      return `has ${matching.length} pairs, but a ${kind} matching has ${this.size}`;
    }
    if (this.weights === undefined) return undefined;
    const { worst } = this.weights;
    const weight = matchingWeight(graph, matching);
    const isNearBest = prefer === 'max-weight' ? reaches(weight, worst) : reaches(worst, weight);
    return isNearBest ? undefined : `weighs ${weight}, past the limit of ${worst}`;
  }
}
