export const SHORTLIST = 12;
/** The floor of a row that has no list yet. */
export const UNLISTED = -Infinity;

/** For each row, its cheapest columns in order, and a floor under all its others. */
export class Shortlists {
  readonly columns: Int32Array;
  readonly costs: Float64Array;
  readonly floors: Float64Array;

  constructor(rowCount: number) {
    this.columns = new Int32Array(rowCount * SHORTLIST);
    this.costs = new Float64Array(rowCount * SHORTLIST);
    this.floors = new Float64Array(rowCount).fill(UNLISTED);
  }

  /** Lists a cost that is below the row's floor, after its equals. Returns the new floor. */
  add(row: number, column: number, cost: number): number {
    const { columns, costs } = this;
    const first = row * SHORTLIST;
    let place = first + SHORTLIST - 1;
    for (; place > first && costs[place - 1] > cost; place--) {
      costs[place] = costs[place - 1];
      columns[place] = columns[place - 1];
    }
    costs[place] = cost;
    columns[place] = column;
    return (this.floors[row] = costs[first + SHORTLIST - 1]);
  }

  /** Lists a row anew by cost - potential, which is then also the floor's measure. */
  renew(row: number, cells: Float64Array, potentials: Float64Array): void {
    const first = row * SHORTLIST;
    let floor = Infinity;
    this.costs.fill(Infinity, first, first + SHORTLIST);
    for (let left = cells.length, column = row; left > 0; left--, column++) {
      if (column === cells.length) column = 0;
      const cost = cells[column] - potentials[column];
      if (cost < floor) floor = this.add(row, column, cost);
    }
    for (let place = first; place < first + SHORTLIST; place++)
      this.costs[place] = cells[this.columns[place]];
  }
}
