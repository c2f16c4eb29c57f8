import type { Matching } from '@divmatch/diversity';
import type { Pausing } from '../portfolio/meter.js';
import type { Task } from '../portfolio/method.js';
import { DistanceTable } from './distance-table.js';
import { ExchangeSearch } from './exchange-search.js';

/** On a small piece, many short searches from fresh drafts find what one long search does not. */
const MOST_MOVES = 32;
/** A large piece has no time for that, and gets moves only while the draft breaks the budget. */
const MOST_WORK = 2_000_000;

/** Solutions with a high total, which may be unevenly far apart or break the budget. */
export interface Draft {
  readonly matchings: readonly Matching[];
  /** The gain that a unit of cost was worth in making them. */
  readonly rate?: number;
}

/** Offers what a short search makes of a draft. */
export function* polish(task: Task, { matchings, rate }: Draft): Pausing<void> {
  const { piece, findings } = task;
  if (piece.isEdgeSum) return findings.offerParts(matchings);
  findings.offer(piece.repeat([...matchings.filter(piece.admits), piece.solutions.first]));
  const search = new ExchangeSearch(task, new DistanceTable(task), rate);
  yield* search.restartFrom(matchings);
  for (let moves = 1; moves <= MOST_MOVES; moves++) {
    if (search.isAdmitted && moves * piece.callWork > MOST_WORK) return;
    yield* search.move();
  }
}
