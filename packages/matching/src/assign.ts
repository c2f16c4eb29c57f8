import { createGraph, InputError } from '@divmatch/graph';
import { minCostMatching } from './weighted/weighted-matching.js';

export interface Assignment {
  /** `[row, column]`, by rising row. */
  readonly pairs: [number, number][];
  readonly weight: number;
}

/** Gives rows their own columns: as many as can be, then at the least cost. Infinity forbids a cell. */
export function assign(costs: readonly ArrayLike<number>[]): Assignment {
  const rowCount = costs.length;
  const columnCount = costs[0]?.length ?? 0;
  const from: number[] = [];
  const to: number[] = [];
  const weights: number[] = [];
  for (const [row, cells] of costs.entries()) {
    if (cells?.length !== columnCount) {
      throw new InputError(`row ${row} has ${cells?.length} cells, but row 0 has ${columnCount}`);
    }
    for (let column = 0; column < columnCount; column++) {
      if (cells[column] === Infinity) continue;
      if (!Number.isFinite(cells[column])) {
        throw new InputError(`row ${row}, column ${column} holds ${cells[column]}, not a number or Infinity`);
      }
      from.push(row);
      to.push(rowCount + column);
      weights.push(cells[column]);
    }
  }
  const { edges, weight } = minCostMatching(
    createGraph({ vertexCount: rowCount + columnCount, from, to, weights }),
  );
  return { pairs: Array.from(edges, (edge) => [from[edge], to[edge] - rowCount]), weight };
}
