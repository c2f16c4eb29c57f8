import type { Matching, Run } from '@divmatch/diversity';
import type { FlowRelaxation } from '@divmatch/reductions';

const ROUNDINGS = 8;
/** Roundings that lack more edges than this in each matching have met short odd cycles, which no luck avoids. */
const MOST_LACKING = 6;

const sizeOf = (parts: readonly Matching[]) => parts.reduce((total, { length }) => total + length, 0);

/** The fullest of a few roundings, and whether it lacks so few edges that the relaxation is a good guide. */
export function roundBest(relaxation: FlowRelaxation, run: Run): { parts: Matching[]; isClose: boolean } {
  const wanted = relaxation.uses.reduce((total, uses) => total + uses, 0);
  let parts = relaxation.round();
  const isClose = wanted - sizeOf(parts) <= MOST_LACKING * parts.length;
  for (let tried = 1; isClose && tried < ROUNDINGS && sizeOf(parts) < wanted && !run.shouldStop(); tried++) {
    const other = relaxation.round();
    if (sizeOf(other) > sizeOf(parts)) parts = other;
  }
  return { parts, isClose };
}
