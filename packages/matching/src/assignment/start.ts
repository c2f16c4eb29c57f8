import type { PartialAssignment } from './partial-assignment.js';
import type { WholeCosts } from './whole-costs.js';

/** Random costs make 63% of the columns some row's cheapest. Below this share, some are dear for all rows. */
const LEAST_POPULAR_SHARE = 0.5;
/** Rows stop looking for a tie with their cheapest cell once that has failed this much more often than not. */
const TIE_PATIENCE = 8;
/** Bidding ends after this many bids for each column, which is enough where conflicts are few. */
const BIDS_PER_COLUMN = 0.1;

/** Sets the potentials, and assigns the rows that need no search. O(cells). */
export function startAssignment(partial: PartialAssignment): void {
  const { costs, columnOf } = partial;
  if (costs.rowCount === costs.columnCount && hasDearColumns(costs)) return reduceColumns(partial);
  takeCheapestCells(partial);
  let bids = BIDS_PER_COLUMN * costs.columnCount;
  for (let row = columnOf.indexOf(-1); row >= 0 && bids > 0; row = columnOf.indexOf(-1, row + 1)) {
    for (let bidder = row, lost = row; bidder >= 0 && bids > 0; bids--) {
      const evicted = bid(partial, bidder, lost);
      lost = columnOf[bidder];
      bidder = evicted;
    }
  }
}

/**
 * A row takes its cheapest column, and makes a taken one as dear as its second choice. Among equals it
 * prefers a free one, and else the next after `lost`. Returns the row that has to leave, or -1.
 */
function bid(partial: PartialAssignment, row: number, lost: number): number {
  const { potentials, rowOf } = partial;
  const cells = partial.costs.row(row);
  let best = -1;
  let least = Infinity;
  let second = Infinity;
  for (let left = cells.length, column = lost; left > 0; left--) {
    if (++column === cells.length) column = 0;
    const cost = cells[column] - potentials[column];
    if (cost > second) continue;
    second = Math.max(cost, least);
    if (cost < least || (cost === least && rowOf[column] < 0)) best = column;
    least = Math.min(cost, least);
  }
  const evicted = rowOf[best];
  if (evicted >= 0) {
    potentials[best] -= second - least;
    partial.columnOf[evicted] = -1;
  }
  partial.assign(row, best);
  return evicted;
}

/** While all potentials are 0, a row may take any free column that is its cheapest. */
function takeCheapestCells(partial: PartialAssignment): void {
  const { costs, rowOf } = partial;
  let patience = TIE_PATIENCE;
  for (let row = 0; row < costs.rowCount; row++) {
    let column = costs.cheapest[row];
    if (rowOf[column] >= 0) {
      column = patience > 0 ? costs.freeTie(row, rowOf) : -1;
      patience += column < 0 ? -1 : 1;
    }
    if (column >= 0) partial.assign(row, column);
  }
}

function hasDearColumns({ cheapest }: WholeCosts): boolean {
  return new Set(cheapest).size < LEAST_POPULAR_SHARE * cheapest.length;
}

/** Where every column will be taken, each may start at its least cost above a row's minimum. */
function reduceColumns({ costs, potentials }: PartialAssignment): void {
  potentials.fill(Infinity);
  for (let row = 0; row < costs.rowCount; row++) {
    const cells = costs.row(row);
    const rowMinimum = cells[costs.cheapest[row]];
    for (let column = 0; column < potentials.length; column++) {
      if (cells[column] - rowMinimum < potentials[column]) potentials[column] = cells[column] - rowMinimum;
    }
  }
  // The certificate wants none above 0.
  const shift = potentials.reduce((most, value) => Math.max(most, value), 0);
  for (let column = 0; column < potentials.length; column++) potentials[column] -= shift;
}
