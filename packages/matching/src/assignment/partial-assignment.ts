import type { WholeCosts } from './whole-costs.js';

/**
 * Some rows with their columns, and what a search for one more has found. Invariants: a row's column is its
 * cheapest under cost - potential; potentials only fall, and only on columns that are taken.
 */
export class PartialAssignment {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly potentials: Float64Array;
  /** By row: the cost of its cell. */
  private readonly paid: Float64Array;

  // By column, for the current search.
  readonly distance: Float64Array;
  readonly reachedFrom: Int32Array;
  private readonly settled: Int32Array;
  settledCount = 0;

  constructor(readonly costs: WholeCosts) {
    const { rowCount, columnCount } = costs;
    this.columnOf = new Int32Array(rowCount).fill(-1);
    this.rowOf = new Int32Array(columnCount).fill(-1);
    this.potentials = new Float64Array(columnCount);
    this.paid = new Float64Array(rowCount);
    this.distance = new Float64Array(columnCount);
    this.reachedFrom = new Int32Array(columnCount);
    this.settled = new Int32Array(rowCount);
  }

  /** Makes a taken column's distance final. Returns what turns its row's cost - potential into distances. */
  settle(column: number): number {
    this.settled[this.settledCount++] = column;
    return this.distance[column] - (this.paid[this.rowOf[column]] - this.potentials[column]);
  }

  /** Makes the path to the nearest free column tight, and shifts the rows along it. */
  augment(freeColumn: number): void {
    const { potentials, distance, settled, columnOf } = this;
    for (let index = 0; index < this.settledCount; index++) {
      potentials[settled[index]] -= distance[freeColumn] - distance[settled[index]];
    }
    for (let column = freeColumn; column >= 0;) {
      const row = this.reachedFrom[column];
      const vacated = columnOf[row];
      this.assign(row, column);
      column = vacated;
    }
  }

  assign(row: number, column: number): void {
    this.rowOf[column] = row;
    this.columnOf[row] = column;
    this.paid[row] = this.costs.cell(row, column);
  }
}
