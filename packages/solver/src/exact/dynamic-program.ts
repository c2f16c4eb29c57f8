import type { Allowance } from './allowance.js';
import { coverPair, NO_EDGE, optionsByItem, type Finding } from './cover-model.js';
import type { Decomposed, Decomposition } from './decomposition.js';
import { SLOT_COUNT, StateTables, type JoinRule, type Table } from './state-tables.js';

export const MAX_WIDTH = SLOT_COUNT - 1;

/** A row takes 16 bytes. */
const MAX_ROWS = 2 ** 24;

/** A set of options with its table. */
interface Part {
  readonly table: Table;
  /** The items that have options both inside and outside, with the number inside. */
  readonly boundary: ReadonlyMap<number, number>;
}

/** The two bits of each item. The items of a bag all differ, so no state ever has to be rearranged. */
function assignBits({ order, separators }: Decomposition): Int32Array {
  const bits = new Int32Array(order.length);
  for (const item of order.toReversed()) {
    const free = ~separators[item].reduce((used, neighbor) => used | bits[neighbor], 0);
    bits[item] = 3 * (free & -free);
  }
  return bits;
}

interface TableOptions {
  readonly cutoff: number;
  readonly maxRows?: number;
  /** What an option adds to the overlap where so many covers take it: whole, and never negative. */
  readonly lossOf?: (edge: number, uses: number) => number;
}

const countShared = (edge: number, uses: number) => Number(uses === 2 && edge !== NO_EDGE);

const rowCount = ({ table }: Part) => table.end - table.start;

/**
 * The least overlap of two covers, with such a pair where it is below `cutoff`. Undefined where the allowance
 * or `maxRows` does not suffice. Every option starts as a part, and a part waits at the first of its boundary
 * items in the order. There the parts are joined, smallest first, until the item is finished.
 * The decomposition's width is at most MAX_WIDTH.
 */
export async function solveByTables(
  { model, decomposition }: Decomposed,
  { cutoff, maxRows = MAX_ROWS, lossOf = countShared }: TableOptions,
  allowance: Allowance,
): Promise<Finding | undefined> {
  const { options, sizes } = model;
  const { order } = decomposition;
  const optionsOf = optionsByItem(model);
  const bits = assignBits(decomposition);
  const ranks = new Int32Array(order.length);
  order.forEach((item, rank) => (ranks[item] = rank));
  const firstRank = (items: Iterable<number>) => Math.min(...Array.from(items, (item) => ranks[item]));
  const tables = new StateTables(cutoff, maxRows);
  const empty: Part = { table: tables.unit(), boundary: new Map() };

  const leaf = (option: number): Part => {
    const { edge, items } = options[option];
    const mask = items.reduce((union, item) => union | bits[item], 0);
    const table = tables.leaf(option, mask, (uses) => lossOf(edge, uses));
    return { table, boundary: new Map(items.map((item) => [item, 1])) };
  };
  const joinRule = (boundary: Map<number, number>): JoinRule => {
    let [exclusive, finished, required] = [0, 0, 0];
    for (const [item, inside] of boundary) {
      const size = sizes?.[item] ?? 1;
      if (size === 1) exclusive |= bits[item];
      if (inside < optionsOf[item].length) continue;
      finished |= bits[item];
      if (size % 2 === 1) required |= bits[item];
      boundary.delete(item);
    }
    return { exclusive, finished, required, width: boundary.size };
  };

  const waiting = order.map((): Part[] => []);
  const optionLists: number[][] = [[], []];
  let overlap = 0;
  for (const [rank, item] of order.entries()) {
    const parts = waiting[rank];
    for (const option of optionsOf[item])
      if (firstRank(options[option].items) === rank) parts.push(leaf(option));
    if (parts.length === 0) continue;
    if (parts.length === 1) parts.push(empty);
    while (parts.length > 1) {
      parts.sort((first, second) => rowCount(second) - rowCount(first));
      const [large, small] = parts.splice(-2);
      const boundary = new Map(large.boundary);
      for (const [shared, inside] of small.boundary)
        boundary.set(shared, inside + (boundary.get(shared) ?? 0));
      const table = await tables.join(small.table, large.table, joinRule(boundary), allowance);
      if (!table) return undefined;
      if (table.start === table.end) return { lowerBound: cutoff };
      parts.push({ table, boundary });
    }
    const [whole] = parts.splice(0);
    if (whole.boundary.size > 0) waiting[firstRank(whole.boundary.keys())].push(whole);
    else {
      tables.collectOptions(whole.table.start, optionLists);
      overlap += tables.overlapAt(whole.table.start);
    }
  }
  if (overlap >= cutoff) return { lowerBound: cutoff };
  const pair = coverPair(optionLists.map((list) => list.map((option) => options[option].edge)));
  return { lowerBound: overlap, pair };
}
