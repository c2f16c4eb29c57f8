import { bitLength, demand } from '@divmatch/graph/internal';
import type { Derivation } from './derivation.js';
import type { Row } from './program.js';

/** Each matching covers a group of one item exactly once. Of a larger group only the parity is kept. */
export interface Group {
  /** Where the states keep its bits, one for each matching. */
  readonly slot: number;
  readonly items: readonly number[];
}

/** For a set of options: the least loss with which the matchings can reach each state. */
interface Table {
  readonly losses: ReadonlyMap<number, number>;
  /** The groups that also have options outside the set, by their places in the order, with the number inside. */
  readonly open: ReadonlyMap<number, number>;
}

export const STATE_BITS = 32;
/** An option is tried in 2^count ways. */
export const MOST_TABLE_COUNT = 6;
const MOST_STATES = 2 ** 22;
/** Losses are cut to so many bits, so that they add up exactly as doubles. */
const LOSS_BITS = 50;

const NO_OPTIONS: Table = { losses: new Map([[0, 0]]), open: new Map() };

/**
 * A lower bound on the row's sum over all choices that cover the groups; undefined where it is above the limit.
 * Every option starts as a table. The groups are taken in order, and at each all tables that have it are joined.
 * `spend` hears of the work, and may throw.
 */
export function leastByTable(
  derivation: Derivation,
  row: Row,
  groups: readonly Group[],
  spend: (steps: number) => void,
): bigint | undefined {
  const { optionCount, itemsOf, optionsOf, statement } = derivation.program;
  const { count } = statement;
  const placeOf = new Map<number, number>();
  const options = new Set(Array.from(row.terms.keys(), (variable) => variable % optionCount));
  demand(count <= MOST_TABLE_COUNT, `a table takes at most ${MOST_TABLE_COUNT} matchings`);
  for (const [place, { slot, items }] of groups.entries()) {
    demand((slot + 1) * count <= STATE_BITS, `the slot ${slot} lies outside a state`);
    for (const item of items) {
      demand(optionsOf.has(item) && !placeOf.has(item), `the item ${item} is unknown, or listed twice`);
      placeOf.set(item, place);
      for (const option of optionsOf.get(item) ?? [])
        if (derivation.valueOf(option) !== 0) options.add(option);
    }
  }

  let least = 0n;
  const optionCounts = new Int32Array(groups.length);
  const leaves = Array.from(options, (option) => {
    const places = itemsOf[option].flatMap((item) => placeOf.get(item) ?? []);
    const odd = new Set(places.filter((place) => places.filter((other) => other === place).length % 2 === 1));
    for (const place of odd) optionCounts[place]++;
    const ways = waysToUse(derivation, row, option);
    const lowest = ways.reduce((low, { sum }) => (sum < low ? sum : low), ways[0]?.sum ?? 0n);
    least += lowest;
    spend((count ** 2) << count);
    return { places: [...odd], ways, lowest };
  });
  if (least > row.limit) return undefined;
  const shift = BigInt(Math.max(0, bitLength(row.limit - least) - LOSS_BITS));
  let allowed = Number((row.limit - least) >> shift);

  const waiting = groups.map((): Table[] => []);
  for (const { places, ways, lowest } of leaves) {
    const losses = new Map<number, number>();
    for (const { takers, sum } of ways) {
      const state = places.reduce((bits, place) => bits | (takers << (count * groups[place].slot)), 0);
      losses.set(state, Math.min(losses.get(state) ?? Infinity, Number((sum - lowest) >> shift)));
    }
    if (places.length > 0)
      waiting[Math.min(...places)].push({ losses, open: new Map(places.map((place) => [place, 1])) });
  }

  const join = (small: Table, large: Table): Table => {
    const open = new Map(large.open);
    for (const [place, inside] of small.open) open.set(place, inside + (open.get(place) ?? 0));
    let [taken, exclusive, finished, required] = [0, 0, 0, 0];
    for (const [place, inside] of open) {
      const { slot, items } = groups[place];
      const bits = ((1 << count) - 1) << (count * slot);
      demand((taken & bits) === 0, `two groups meet in the slot ${slot}`);
      taken |= bits;
      if (items.length === 1) exclusive |= bits;
      if (inside < optionCounts[place]) continue;
      open.delete(place);
      finished |= bits;
      if (items.length % 2 === 1) required |= bits;
    }
    return { open, losses: joinLosses(small, large, { exclusive, finished, required, allowed }, spend) };
  };

  for (const tables of waiting) {
    if (tables.length === 1) tables.push(NO_OPTIONS);
    while (tables.length > 1) {
      spend(tables.length);
      const [large, small] = tables.sort((one, other) => other.losses.size - one.losses.size).splice(-2);
      tables.push(join(small, large));
    }
    const table = tables.pop();
    if (!table) continue;
    if (table.losses.size === 0) return undefined;
    if (table.open.size > 0) waiting[Math.min(...table.open.keys())].push(table);
    else {
      const loss = table.losses.get(0) ?? 0;
      allowed -= loss;
      least += BigInt(loss) << shift;
    }
  }
  return least;
}

/** Each set of matchings that may take the option, as a bit mask, with what the option then adds to the row's sum. */
function waysToUse(
  derivation: Derivation,
  { terms }: Row,
  option: number,
): { takers: number; sum: bigint }[] {
  const { program } = derivation;
  const { count } = program.statement;
  const ways: { takers: number; sum: bigint }[] = [];
  for (let takers = 0; takers < 1 << count; takers++) {
    let sum = 0n;
    let isAllowed = true;
    const set = (variable: number, value: number) => {
      isAllowed &&= (derivation.valueOf(variable) ?? value) === value;
      if (value === 1) sum += terms.get(variable) ?? 0n;
    };
    let uses = 0;
    for (let side = 0; side < count; side++) {
      const has = (takers >> side) & 1;
      uses += has;
      set(program.has(option, side), has);
      for (let first = 0; first < side; first++)
        set(program.both(option, first, side), has & (takers >> first));
    }
    for (let times = 0; times < count; times++) set(program.used(option, times), Number(uses > times));
    if (isAllowed) ways.push({ takers, sum });
  }
  return ways;
}

/** Two states fit where no `exclusive` bit is in both, and the `finished` bits add up to the `required` ones. */
function joinLosses(
  small: Table,
  large: Table,
  {
    exclusive,
    finished,
    required,
    allowed,
  }: Record<'exclusive' | 'finished' | 'required' | 'allowed', number>,
  spend: (steps: number) => void,
): Map<number, number> {
  const partners = new Map<number, { state: number; loss: number }[]>();
  small.losses.forEach((loss, state) => {
    const needed = (state ^ required) & finished;
    if (!partners.get(needed)?.push({ state, loss })) partners.set(needed, [{ state, loss }]);
  });
  const losses = new Map<number, number>();
  large.losses.forEach((ownLoss, ownState) => {
    const fitting = partners.get(ownState & finished) ?? [];
    for (const { state, loss } of fitting) {
      if (state & ownState & exclusive || loss + ownLoss > allowed) continue;
      const joined = (state ^ ownState) & ~finished;
      if (loss + ownLoss < (losses.get(joined) ?? Infinity)) losses.set(joined, loss + ownLoss);
    }
    spend(1 + fitting.length);
    demand(losses.size <= MOST_STATES, 'a table is too large to check');
  });
  return losses;
}
