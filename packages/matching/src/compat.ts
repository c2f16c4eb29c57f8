import { InputError, type EdgeTuple } from '@divmatch/graph';
import { assign } from './assignment/assign.js';
import { maxWeightMatching } from './weighted/weighted-matching.js';

/** As the package edmonds-blossom: each vertex's partner, or -1, in a heaviest matching. */
export function blossom(edges: readonly EdgeTuple[], maxCardinality = false): number[] {
  return [...maxWeightMatching(edges, { kind: maxCardinality ? 'maximum' : 'any' }).mate];
}

/** As the package munkres: the `[row, column]` pairs of a cheapest assignment. */
export function munkres(
  costs: ArrayLike<ArrayLike<number>> | ArrayLike<ArrayLike<bigint>>,
): [number, number][] {
  const rows = Array.from<ArrayLike<number | bigint>>(costs);
  if (typeof rows[0]?.[0] !== 'bigint') return assign(rows as ArrayLike<number>[]).pairs;
  return assign(rows.map((cells) => Array.from(cells, toSafeNumber))).pairs;
}

function toSafeNumber(cost: number | bigint): number {
  if (Number.isSafeInteger(Number(cost))) return Number(cost);
  throw new InputError(`the cost ${cost} is past 2^53, where numbers stop being exact`);
}
