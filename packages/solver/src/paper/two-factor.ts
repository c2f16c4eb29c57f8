import { objectiveValue, type Outcome, type Problem, type Run } from '@divmatch/diversity';
import { requireCovered } from '@divmatch/fpt';
import { maximumMatching } from '@divmatch/matching';
import { maxWeightTwoFactor, reduceToTwoFactor } from '@divmatch/reductions';

/** Theorem 2. */
export async function solveByTwoFactor(
  problem: Problem,
  run: Run,
  options: Parameters<typeof reduceToTwoFactor>[1],
): Promise<Outcome> {
  requireCovered(problem, { algorithm: 'two-factor', kinds: ['maximum', 'perfect'], pairsOnly: true });
  const reduction = reduceToTwoFactor(problem.graph, options);
  const factor = maxWeightTwoFactor(reduction.graph, { shouldStop: run.shouldStop });
  if (factor.status === 'optimal') {
    const matchings = reduction.lift(factor.edges);
    return { matchings, upperBound: objectiveValue(problem, matchings) };
  }
  // The doubled graph always has a 2-factor, so the run was stopped.
  const { edges } = maximumMatching(problem.graph);
  return { matchings: [edges, edges], upperBound: 2 * edges.length };
}
