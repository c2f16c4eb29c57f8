import { FullSearch } from './full-search.js';
import { PartialAssignment } from './partial-assignment.js';
import { ShortlistSearch } from './shortlist-search.js';
import { startAssignment } from './start.js';
import type { WholeCosts } from './whole-costs.js';

/** Gives each row a column at the least total cost, by shortest augmenting paths. O(rows² · columns). */
export function solveAssignment(costs: WholeCosts): PartialAssignment {
  const partial = new PartialAssignment(costs);
  startAssignment(partial);
  if (partial.columnOf.includes(-1)) addRemainingRows(partial);
  return partial;
}

function addRemainingRows(partial: PartialAssignment): void {
  const shortlistSearch = new ShortlistSearch(partial);
  const fullSearch = new FullSearch(partial);
  // Each time in a row that the shortlists fail, they rest twice as long.
  let rest = 1;
  let resting = 0;
  for (let row = 0; row < partial.columnOf.length; row++) {
    if (partial.columnOf[row] >= 0) continue;
    let column = -1;
    if (resting-- <= 0) {
      column = shortlistSearch.run(row);
      if (column < 0) resting = rest;
      rest = column < 0 ? 2 * rest : 1;
    }
    partial.augment(column < 0 ? fullSearch.run(row) : column);
  }
}
