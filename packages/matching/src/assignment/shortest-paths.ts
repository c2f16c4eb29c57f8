import { EventQueue } from '../weighted/event-queue.js';
import type { WholeCosts } from './whole-costs.js';

const SHORTLIST = 12;

/**
 * Shortest augmenting paths in a dense matrix. Invariants: a row's column is its cheapest under
 * cost - potential; potentials only fall, and only on columns that are taken.
 *
 * Each row keeps a shortlist of its cheapest columns, and a floor under all its others, which falling
 * potentials cannot break. A search reads a whole row only if it gets as far as that floor.
 */
export class DenseAssignment {
  readonly columnOf: Int32Array;
  readonly potentials: Float64Array;
  private readonly rowOf: Int32Array;
  private readonly shortlists: Int32Array;
  private readonly floors: Float64Array;
  private readonly listedCosts = new Float64Array(SHORTLIST);
  /** Holds columns, and then rows whose other columns are yet to be read. */
  private readonly queue: EventQueue;
  private readonly distance: Float64Array;
  private readonly reachedFrom: Int32Array;
  /** Turns a reached row's cost - potential into a distance. */
  private readonly offsets: Float64Array;
  /** No row's cost - potential is below its minimum plus this. */
  private shift = 0;
  private nearestFree = -1;
  private freeDistance = Infinity;

  constructor(private readonly costs: WholeCosts) {
    const { rows, columnCount } = costs;
    this.columnOf = new Int32Array(rows.length).fill(-1);
    this.potentials = new Float64Array(columnCount);
    this.rowOf = new Int32Array(columnCount).fill(-1);
    this.shortlists = new Int32Array(rows.length * SHORTLIST);
    this.floors = new Float64Array(rows.length);
    this.queue = new EventQueue(columnCount + rows.length);
    this.distance = new Float64Array(columnCount);
    this.reachedFrom = new Int32Array(columnCount);
    this.offsets = new Float64Array(rows.length);
  }

  solve(): void {
    const { rowOf, columnOf, reachedFrom } = this;
    if (columnOf.length === rowOf.length) this.reduceColumns();
    for (let start = 0; start < columnOf.length; start++) {
      this.search(start);
      for (let column = this.nearestFree; column >= 0;) {
        const row = reachedFrom[column];
        const vacated = columnOf[row];
        rowOf[column] = row;
        columnOf[row] = column;
        column = vacated;
      }
    }
  }

  /** Where every column will be taken, each may start at its least cost above a row's minimum. */
  private reduceColumns(): void {
    const { potentials } = this;
    const { rows, rowMinima } = this.costs;
    potentials.fill(Infinity);
    for (let row = 0, atZero = 0; row < rows.length && atZero < potentials.length; row++) {
      const cells = rows[row];
      const rowMinimum = rowMinima[row];
      for (let column = 0; column < potentials.length; column++) {
        if (cells[column] - rowMinimum >= potentials[column]) continue;
        potentials[column] = cells[column] - rowMinimum;
        if (potentials[column] === 0) atZero++;
      }
    }
    // The certificate wants none above 0.
    this.shift = potentials.reduce((most, value) => Math.max(most, value), 0);
    for (let column = 0; column < potentials.length; column++) potentials[column] -= this.shift;
  }

  /** Dijkstra to the nearest free column, then the change of potentials that makes its path tight. */
  private search(start: number): void {
    const { potentials, distance, queue, offsets } = this;
    const columnCount = potentials.length;
    const settled: number[] = [];
    distance.fill(Infinity);
    queue.clear();
    this.freeDistance = Infinity;
    offsets[start] = 0;
    this.makeShortlist(start);
    this.reachShortlist(start);
    while (queue.nextTime() < this.freeDistance) {
      const item = queue.pop();
      if (item >= columnCount) {
        this.reachWholeRow(item - columnCount);
        continue;
      }
      const row = this.rowOf[item];
      settled.push(item);
      offsets[row] = distance[item] - (this.costs.rows[row][item] - potentials[item]);
      this.reachShortlist(row);
    }
    for (const column of settled) potentials[column] -= this.freeDistance - distance[column];
  }

  private reachShortlist(row: number): void {
    const { potentials } = this;
    const cells = this.costs.rows[row];
    const offset = this.offsets[row];
    const end = row * SHORTLIST + Math.min(SHORTLIST, potentials.length);
    for (let place = row * SHORTLIST; place < end; place++) {
      const column = this.shortlists[place];
      this.reach(column, row, cells[column] - potentials[column] + offset);
    }
    const rest = this.floors[row] + offset;
    if (rest < this.freeDistance) this.queue.schedule(potentials.length + row, rest);
  }

  private reachWholeRow(row: number): void {
    const { potentials, distance } = this;
    const cells = this.costs.rows[row];
    const offset = this.offsets[row];
    const oldFloor = this.floors[row];
    this.makeShortlist(row);
    // A raised floor may already be out of reach. One that stays put is a tie, which only a full pass settles.
    if (this.floors[row] > oldFloor) return this.reachShortlist(row);
    for (let column = 0; column < potentials.length; column++) {
      const reached = cells[column] - potentials[column] + offset;
      if (reached < distance[column]) this.reach(column, row, reached);
    }
  }

  private reach(column: number, row: number, reached: number): void {
    if (reached >= this.distance[column] || reached >= this.freeDistance) return;
    this.distance[column] = reached;
    this.reachedFrom[column] = row;
    if (this.rowOf[column] >= 0) return this.queue.schedule(column, reached);
    this.nearestFree = column;
    this.freeDistance = reached;
  }

  /** Each row starts its pass at its own column, so that rows with many ties list different ones. */
  private makeShortlist(row: number): void {
    const { potentials, listedCosts, shortlists } = this;
    const cells = this.costs.rows[row];
    const first = row * SHORTLIST;
    let floor = Infinity;
    listedCosts.fill(Infinity);
    for (let left = potentials.length, column = row; left > 0; left--, column++) {
      if (column === potentials.length) column = 0;
      const cost = cells[column] - potentials[column];
      if (cost >= floor) continue;
      let place = SHORTLIST - 1;
      for (; place > 0 && listedCosts[place - 1] > cost; place--) {
        listedCosts[place] = listedCosts[place - 1];
        shortlists[first + place] = shortlists[first + place - 1];
      }
      listedCosts[place] = cost;
      shortlists[first + place] = column;
      floor = listedCosts[SHORTLIST - 1];
      if (floor === this.costs.rowMinima[row] + this.shift) break;
    }
    this.floors[row] = floor;
  }
}
