import { InputError } from '@divmatch/graph';

export type CostMatrix = readonly ArrayLike<number>[];

/**
 * One pass that validates a matrix, and finds its greatest finite cost and the cheapest cell of each line
 * of the shorter side. Lines are read from the diagonal on, so that those with many ties find different cells.
 */
export class Survey {
  readonly width: number;
  /** Plain numbers, copied from cells, so that small whole costs are compared as integers. */
  readonly minima: number[] = [];
  readonly cheapest: Int32Array;
  most: number;

  constructor(private readonly matrix: CostMatrix) {
    const width = (this.width = widthOf(matrix));
    const height = matrix.length;
    this.cheapest = new Int32Array(Math.min(height, width));
    for (let line = 0; line < this.cheapest.length; line++) {
      this.minima.push(isAllowed(matrix[line][line], line, line) ? matrix[line][line] : Infinity);
      this.cheapest[line] = line;
    }
    this.most = this.minima.find((cost) => cost < Infinity) ?? -Infinity;
    if (height > width) {
      for (let row = 0; row < height; row++) this.forColumns(row, 0, Math.min(row + 1, width));
      for (let row = 0; row < width; row++) this.forColumns(row, row + 1, width);
    } else {
      for (let row = 0; row < height; row++) {
        this.forRow(row, row, width);
        this.forRow(row, 0, row);
      }
    }
  }

  private forRow(row: number, start: number, end: number): void {
    const cells = this.matrix[row];
    for (
      let column = start;
      (column = skipWithin(cells, column, end, this.minima[row], this.most)) < end;
      column++
    ) {
      this.note(row, column, row, column);
    }
  }

  private forColumns(row: number, start: number, end: number): void {
    const cells = this.matrix[row];
    for (
      let column = start;
      (column = skipAbove(cells, column, end, this.minima, this.most)) < end;
      column++
    ) {
      this.note(row, column, column, row);
    }
  }

  private note(row: number, column: number, line: number, place: number): void {
    const cost = this.matrix[row][column];
    if (!isAllowed(cost, row, column)) return;
    if (cost > this.most) this.most = cost;
    if (cost >= this.minima[line]) return;
    this.minima[line] = cost;
    this.cheapest[line] = place;
  }
}

function isAllowed(cost: number, row: number, column: number): boolean {
  if (cost === Infinity || Number.isFinite(cost)) return cost < Infinity;
  const shown = typeof cost === 'string' ? JSON.stringify(cost) : String(cost);
  throw new InputError(`row ${row}, column ${column} holds ${shown}, not a number or Infinity`);
}

// Nearly all cells pass through these two loops alone. They are small so that they are compiled at once.

function skipWithin(
  cells: ArrayLike<number>,
  start: number,
  end: number,
  least: number,
  most: number,
): number {
  for (let column = start; column < end; column++) {
    const cost = cells[column];
    if (typeof cost !== 'number' || !(cost >= least && cost <= most)) return column;
  }
  return end;
}

function skipAbove(
  cells: ArrayLike<number>,
  start: number,
  end: number,
  minima: number[],
  most: number,
): number {
  for (let column = start; column < end; column++) {
    const cost = cells[column];
    if (typeof cost !== 'number' || !(cost >= minima[column] && cost <= most)) return column;
  }
  return end;
}

function widthOf(matrix: CostMatrix): number {
  if (!Array.isArray(matrix)) throw new InputError('expected a matrix: a list of rows of costs');
  for (let row = 0; row < matrix.length; row++) {
    const length: unknown = matrix[row]?.length;
    if (typeof length !== 'number') throw new InputError(`row ${row} is not a list of costs`);
    if (length !== matrix[0].length) {
      throw new InputError(`row ${row} has ${length} cells, but row 0 has ${matrix[0].length}`);
    }
  }
  return matrix[0]?.length ?? 0;
}
