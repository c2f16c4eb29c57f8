/** What each row of each table was made of: two earlier rows, or the complement of an option and the covers that take it. */
export class Origins {
  /** Two for each row. Row 0 takes nothing. */
  private halves = Int32Array.of(~0, 0);
  rowCount = 1;

  /** Makes room for so many further rows. */
  reserve(rows: number): void {
    const { halves, rowCount } = this;
    if (2 * (rowCount + rows) <= halves.length) return;
    this.halves = new Int32Array(4 * (rowCount + rows));
    this.halves.set(halves.subarray(0, 2 * rowCount));
  }

  set(row: number, first: number, second: number): void {
    this.halves[2 * row] = first;
    this.halves[2 * row + 1] = second;
  }

  /** Frees the rows from `start` on that the last `keptCount` were not made of. Returns where those then begin. */
  collect(start: number, keptCount: number): number {
    const { halves, rowCount } = this;
    const moved = new Int32Array(rowCount - start).fill(1, rowCount - start - keptCount);
    for (let row = rowCount - 1; row >= start; row--) {
      if (!moved[row - start] || halves[2 * row] < 0) continue;
      for (let half = 2 * row; half < 2 * row + 2; half++)
        if (halves[half] >= start) moved[halves[half] - start] = 1;
    }
    const renumber = (row: number) => (row < start ? row : moved[row - start]);
    this.rowCount = start;
    for (let row = start; row < rowCount; row++) {
      if (!moved[row - start]) continue;
      const [first, second] = [halves[2 * row], halves[2 * row + 1]];
      this.set(
        (moved[row - start] = this.rowCount++),
        renumber(first),
        first < 0 ? second : renumber(second),
      );
    }
    return this.rowCount - keptCount;
  }

  /** Flips the marks of a row and of all that it was made of, and tells of each option among those. */
  toggle(root: number, marks: Uint8Array, visit: (option: number, takers: number) => void): void {
    for (let pending = [root], row = pending.pop(); row !== undefined; row = pending.pop()) {
      const [first, second] = [this.halves[2 * row], this.halves[2 * row + 1]];
      marks[row] ^= 1;
      if (first < 0) visit(~first, second);
      else pending.push(first, second);
    }
  }
}
