import { InputError } from '@divmatch/graph';
import { wholeScale } from '../weighted/profits.js';

export type CostMatrix = readonly ArrayLike<number>[];

/** A matrix of finite whole numbers with no more rows than columns, and the same best assignments. */
export interface WholeCosts {
  readonly rows: CostMatrix;
  readonly columnCount: number;
  readonly isTransposed: boolean;
  /** Stands for a forbidden cell: more than any choice of the other cells can make up for. */
  readonly forbidden: number;
}

/** Validates the matrix. One that is fit as it is, is not copied. */
export function toWholeCosts(costs: CostMatrix): WholeCosts {
  if (!Array.isArray(costs)) throw new InputError('expected a matrix: a list of rows of costs');
  const width = costs[0]?.length ?? 0;
  let least = Infinity;
  let most = -Infinity;
  let isWhole = true;
  let hasForbidden = false;
  for (let row = 0; row < costs.length; row++) {
    const cells: ArrayLike<number> = costs[row];
    if (cells?.length !== width)
      throw new InputError(`row ${row} has ${cells?.length} cells, but row 0 has ${width}`);
    for (let column = 0; column < width; column++) {
      const cost = cells[column];
      if (!Number.isInteger(cost)) {
        if (cost === Infinity) {
          hasForbidden = true;
          continue;
        }
        if (!Number.isFinite(cost)) {
          throw new InputError(`row ${row}, column ${column} holds ${cost}, not a number or Infinity`);
        }
        isWhole = false;
      }
      if (cost < least) least = cost;
      if (cost > most) most = cost;
    }
  }
  const isTransposed = costs.length > width;
  const [rowCount, columnCount] = isTransposed ? [width, costs.length] : [costs.length, width];
  const span = most > least ? most - least : 0;
  const scale = wholeScale(span, isWhole, rowCount);
  const isFit = isWhole && scale === 1 && Math.abs(least) < 2 ** 49 && !hasForbidden && !isTransposed;
  if (isFit) return { rows: costs, columnCount, isTransposed, forbidden: Infinity };

  const forbidden = rowCount * Math.round(span * scale) + 1;
  const rows = Array.from({ length: rowCount }, () => new Float64Array(columnCount));
  for (let row = 0; row < costs.length; row++) {
    const cells: ArrayLike<number> = costs[row];
    for (let column = 0; column < width; column++) {
      const cost = cells[column] === Infinity ? forbidden : Math.floor((cells[column] - least) * scale + 0.5);
      if (isTransposed) rows[column][row] = cost;
      else rows[row][column] = cost;
    }
  }
  return { rows, columnCount, isTransposed, forbidden };
}
