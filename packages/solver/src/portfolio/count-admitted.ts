import type { Run } from '@divmatch/diversity';
import { listingWork } from '../prepare/solutions.js';
import type { Findings } from './findings.js';
import type { JoinedFindings } from './joined-findings.js';

/** Counting a larger graph's matchings would be felt after the time limit. */
const MOST_EDGES_COUNTED_LATE = 20_000;
/** In elementary steps: for dead ends, and for each edge of the graph. */
const SPARE_WORK = 5_000_000;
const WORK_PER_EDGE = 20;

/** How many solutions are admitted, where a short listing shows that they are fewer than were asked for. */
export function countIfTooFew(
  { division: { problem }, ofPieces }: JoinedFindings,
  run: Run,
): number | undefined {
  const { graph, count } = problem;
  if (run.shouldStop() && graph.edgeCount > MOST_EDGES_COUNTED_LATE) return undefined;
  let workLeft = SPARE_WORK + WORK_PER_EDGE * graph.edgeCount;
  function countOn({ piece: { solutions, budget, admits }, solutionCount, matchings }: Findings): number {
    if (solutionCount !== undefined) return solutionCount;
    if (!solutions.list || new Set(matchings.map(String)).size === count) return Infinity;
    let found = 0;
    for (const listed of solutions.list(budget)) {
      workLeft -= listingWork(listed);
      if (typeof listed !== 'number' && admits(listed)) found++;
      if (found === count || workLeft < 0) return Infinity;
    }
    return found;
  }
  let admitted = 1;
  for (const findings of ofPieces) if ((admitted *= countOn(findings)) >= count) return undefined;
  return admitted < count ? admitted : undefined;
}
