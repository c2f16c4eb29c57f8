import { pairCount, type Outcome, type Problem, type Run } from '@divmatch/diversity';
import { countAdmitted, solveGeneral } from './general/index.js';
import { withKernel } from './general/kernel.js';
import { maximizeSum } from './sum/index.js';
import type { Threads } from './sum/shares.js';

/** Counting a larger graph's matchings would be felt after the time limit. */
const MOST_EDGES_COUNTED_LATE = 20_000;

/** Picks the strongest method that covers the problem. */
export async function solveAuto(
  problem: Problem,
  run: Run,
  { threads }: { readonly threads?: Threads | undefined } = {},
): Promise<Outcome> {
  const isSum = problem.objective === 'sum' || pairCount(problem) === 1;
  const isSumOverEdges = isSum && problem.measure.edgeWeight && !problem.prefer;
  const solveSum = (asked: Problem) => maximizeSum(asked, run, threads);
  const outcome = await withKernel(isSumOverEdges ? solveSum : solveGeneral)(problem, run);
  const isTooLate = run.shouldStop() && problem.graph.edgeCount > MOST_EDGES_COUNTED_LATE;
  if (isTooLate || outcome.distinctMatchings) return outcome;
  if (new Set(outcome.matchings.map(String)).size === problem.count) return outcome;
  const admitted = countAdmitted(problem, problem.count);
  return admitted !== undefined && admitted < problem.count
    ? { ...outcome, distinctMatchings: admitted }
    : outcome;
}
