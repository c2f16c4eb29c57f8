import {
  maximumMatching,
  maxWeightMatching,
  minCostMatching,
  type WeightedMatching,
} from '@divmatch/matching';
import { matchingWeight, type Matching } from './matching.js';
import { reaches } from './objective.js';
import type { Problem } from './problem.js';

/** The weights that `prefer` and `within` admit: from `best` to `worst`, in either direction. */
export interface WeightRange {
  readonly best: number;
  readonly worst: number;
  /** A matching of the best weight, with its duals. */
  readonly optimum: Extract<WeightedMatching, { status: 'optimal' }>;
}

const known = new WeakMap<Problem, Admission>();

/** Which matchings a problem admits. Costs one or two matching calls. */
export class Admission {
  /** The size of every admitted matching; undefined for kind `any`. */
  readonly size: number | undefined;
  readonly weights: WeightRange | undefined;

  /** Pays for each problem once, so that checking a result adds little to the time limit. */
  static of(problem: Problem): Admission {
    const admission = known.get(problem) ?? new Admission(problem);
    known.set(problem, admission);
    return admission;
  }

  constructor(private readonly problem: Problem) {
    const { graph, kind, prefer, within } = problem;
    if (kind !== 'any') this.size = kind === 'perfect' ? graph.vertexCount / 2 : maximumMatching(graph).size;
    if (prefer === undefined) return;
    const findBest = prefer === 'max-weight' ? maxWeightMatching : minCostMatching;
    const optimum = findBest(graph, { kind: kind === 'any' ? kind : 'maximum' }) as WeightRange['optimum'];
    const best = matchingWeight(graph, optimum.edges);
    const slack = typeof within === 'number' ? within : (Math.abs(best) * parseFloat(within)) / 100;
    this.weights = { best, worst: prefer === 'max-weight' ? best - slack : best + slack, optimum };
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
