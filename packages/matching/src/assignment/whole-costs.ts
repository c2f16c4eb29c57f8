import { InputError } from '@divmatch/graph';
import { wholeScale } from '../weighted/profits.js';

export type CostMatrix = readonly ArrayLike<number>[];

/** A matrix of finite whole numbers with no more rows than columns, and the same best assignments. */
export interface WholeCosts {
  readonly rows: CostMatrix;
  readonly columnCount: number;
  /** At most the least cost of each row; exactly that in a square matrix. */
  readonly rowMinima: Float64Array;
  readonly isTransposed: boolean;
  /** Stands for a forbidden cell: more than any choice of the other cells can make up for. */
  readonly forbidden: number;
}

/** What a pass over the cells has seen. */
class Survey {
  least = Infinity;
  most = -Infinity;
  isWhole = true;
  hasForbidden = false;

  /** Validates a row, and returns its least cost. */
  addRow(cells: ArrayLike<number>, row: number): number {
    let least = Infinity;
    let most = -Infinity;
    for (let column = 0; column < cells.length; column++) {
      const cost = cells[column];
      if (typeof cost !== 'number' || (cost | 0) !== cost) {
        if (cost === Infinity) {
          this.hasForbidden = true;
          continue;
        }
        if (!Number.isFinite(cost)) {
          throw new InputError(`row ${row}, column ${column} holds ${cost}, not a number or Infinity`);
        }
        this.isWhole &&= Number.isInteger(cost);
      }
      if (cost < least) least = cost;
      if (cost > most) most = cost;
    }
    this.least = Math.min(this.least, least);
    this.most = Math.max(this.most, most);
    return least;
  }
}

/** Validates the matrix. One that is fit as it is, is not copied. */
export function toWholeCosts(costs: CostMatrix): WholeCosts {
  if (!Array.isArray(costs)) throw new InputError('expected a matrix: a list of rows of costs');
  const width = costs[0]?.length ?? 0;
  const survey = new Survey();
  const givenMinima = Float64Array.from(costs, (cells: ArrayLike<number>, row) => {
    if (cells?.length === width) return survey.addRow(cells, row);
    throw new InputError(`row ${row} has ${cells?.length} cells, but row 0 has ${width}`);
  });
  const { least, most, isWhole, hasForbidden } = survey;
  const isTransposed = costs.length > width;
  const [rowCount, columnCount] = isTransposed ? [width, costs.length] : [costs.length, width];
  const span = most > least ? most - least : 0;
  const scale = wholeScale(span, isWhole, rowCount);
  if (isWhole && scale === 1 && Math.abs(least) < 2 ** 49 && !hasForbidden && !isTransposed) {
    return { rows: costs, columnCount, rowMinima: givenMinima, isTransposed, forbidden: Infinity };
  }

  const forbidden = rowCount * Math.round(span * scale) + 1;
  const toWhole = (cost: number) =>
    cost === Infinity ? forbidden : Math.floor((cost - least) * scale + 0.5);
  const rows = Array.from({ length: rowCount }, () => new Float64Array(columnCount));
  costs.forEach((cells: ArrayLike<number>, row) => {
    if (isTransposed)
      for (let column = 0; column < width; column++) rows[column][row] = toWhole(cells[column]);
    else for (let column = 0; column < width; column++) rows[row][column] = toWhole(cells[column]);
  });
  const rowMinima = isTransposed ? new Float64Array(rowCount) : givenMinima.map(toWhole);
  return { rows, columnCount, rowMinima, isTransposed, forbidden };
}
