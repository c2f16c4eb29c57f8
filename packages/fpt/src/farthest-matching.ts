import {
  defineProblem,
  EdgeGains,
  Naming,
  objectiveValue,
  Run,
  type Matching,
  type Pair,
} from '@divmatch/diversity';
import { toGraph, type GraphLike } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';

/**
 * Claim 3.1: the matching of the solver's kind with the greatest sum of distances to `others` and to
 * the given matchings of `gains`. That sum is linear in the matching, so one engine call finds it.
 * Undefined where the run stopped first.
 */
export function farthestMatching(
  solver: MatchingSolver,
  gains: EdgeGains,
  others: readonly Matching[],
  run: Run,
): Matching | undefined {
  const costs = new Float64Array(gains.weights.length);
  for (const matching of others) for (const edge of matching) costs[edge]++;
  for (let edge = 0; edge < costs.length; edge++) costs[edge] = 0 - gains.nextGain(edge, costs[edge]);
  return cheapestMatching(solver, costs, run);
}

/** One engine call under the costs. Undefined where the run stopped first. */
export function cheapestMatching(
  solver: MatchingSolver,
  costs: Float64Array,
  run: Run,
): Matching | undefined {
  return solver.minimize(costs, { shouldStop: run.shouldStop }) ? solver.edges() : undefined;
}

/** Claim 3.1 as stated: the maximum matching whose symmetric difference with `pairs` is greatest. */
export function farthestMaximumMatching(
  input: GraphLike,
  pairs: readonly Pair[],
): { pairs: Pair[]; distance: number } {
  const naming = new Naming<number>(toGraph(input));
  const problem = defineProblem(naming, { from: [pairs] });
  const solver = new MatchingSolver(naming.graph, { kind: 'maximum' });
  const gains = EdgeGains.of(problem) as EdgeGains;
  const farthest = farthestMatching(solver, gains, [], new Run({ timeLimit: Infinity })) as Matching;
  return { pairs: naming.pairsOf(farthest), distance: objectiveValue(problem, [farthest]) };
}
