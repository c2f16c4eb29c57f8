import type { PartialAssignment } from './partial-assignment.js';
import { SHORTLIST, Shortlists } from './shortlists.js';

/**
 * Dijkstra over whole rows, with no queue. Free columns are reached only through the cheapest one of each
 * row, which changes only when it is taken: so a row costs one step for each taken column that is still open.
 */
export class FullSearch {
  // The open taken columns, packed.
  private readonly open: Int32Array;
  private readonly openPotentials: Float64Array;
  private readonly openDistances: Float64Array;
  private readonly openSources: Int32Array;
  /** Each row's cheapest columns among those that were free, and the place of the first that may still be. */
  private readonly candidates: Shortlists;
  private readonly cheapestFree: Int32Array;

  constructor(private readonly partial: PartialAssignment) {
    const { rowCount } = partial.costs;
    this.open = new Int32Array(rowCount);
    this.openPotentials = new Float64Array(rowCount);
    this.openDistances = new Float64Array(rowCount);
    this.openSources = new Int32Array(rowCount);
    this.cheapestFree = new Int32Array(rowCount).fill(-1);
    this.candidates = new Shortlists(rowCount);
  }

  /** The free column nearest to a row. */
  run(start: number): number {
    const { partial, open, openPotentials, openDistances, openSources } = this;
    const { rowOf, potentials, distance, reachedFrom, costs } = partial;
    let count = this.openTakenColumns();
    let nearestFree = -1;
    let freeDistance = Infinity;
    partial.settledCount = 0;
    for (let row = start, offset = 0; ;) {
      const cells = costs.keptRow(row);
      const free = this.cheapestFreeOf(row, cells);
      if (cells[free] - potentials[free] + offset < freeDistance) {
        freeDistance = distance[free] = cells[free] - potentials[free] + offset;
        reachedFrom[free] = row;
        nearestFree = free;
      }
      const place = this.reachOpen(row, cells, offset, count);
      if (place < 0 || openDistances[place] >= freeDistance) return nearestFree;
      const column = open[place];
      distance[column] = openDistances[place];
      reachedFrom[column] = openSources[place];
      offset = partial.settle(column);
      row = rowOf[column];
      count--;
      open[place] = open[count];
      openPotentials[place] = openPotentials[count];
      openDistances[place] = openDistances[count];
      openSources[place] = openSources[count];
    }
  }

  private openTakenColumns(): number {
    const { rowOf, potentials } = this.partial;
    let count = 0;
    for (let column = 0; column < rowOf.length; column++) {
      if (rowOf[column] < 0) continue;
      this.open[count] = column;
      this.openPotentials[count++] = potentials[column];
    }
    this.openDistances.fill(Infinity);
    return count;
  }

  /** Returns the place of the nearest open column, or -1. */
  private reachOpen(row: number, cells: Float64Array, offset: number, count: number): number {
    const { open, openPotentials, openDistances, openSources } = this;
    let nearest = -1;
    let least = Infinity;
    for (let place = 0; place < count; place++) {
      const reached = cells[open[place]] - openPotentials[place] + offset;
      let distance = openDistances[place];
      if (reached < distance) {
        openDistances[place] = distance = reached;
        openSources[place] = row;
      }
      if (distance < least) {
        least = distance;
        nearest = place;
      }
    }
    return nearest;
  }

  private cheapestFreeOf(row: number, cells: Float64Array): number {
    const { rowOf, potentials } = this.partial;
    const { columns } = this.candidates;
    const end = (row + 1) * SHORTLIST;
    let place = this.cheapestFree[row];
    while (place >= 0 && place < end && rowOf[columns[place]] >= 0) place++;
    if (place < 0 || place === end || this.candidates.costs[place] === Infinity) {
      place = row * SHORTLIST;
      this.candidates.costs.fill(Infinity, place, end);
      // Against the order of the costs, each column would displace the whole list.
      const step =
        cells[0] - potentials[0] <= cells[cells.length - 1] - potentials[cells.length - 1] ? 1 : -1;
      let floor = Infinity;
      for (
        let column = step > 0 ? 0 : cells.length - 1;
        column >= 0 && column < cells.length;
        column += step
      ) {
        const cost = cells[column] - potentials[column];
        if (cost < floor && rowOf[column] < 0) floor = this.candidates.add(row, column, cost);
      }
    }
    this.cheapestFree[row] = place;
    return columns[place];
  }
}
