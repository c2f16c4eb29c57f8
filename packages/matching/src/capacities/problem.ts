import { InputError } from '@divmatch/graph';
import { checkFor, warnOfIgnoredOptions } from '@divmatch/graph/internal';

/** One entry for each person, or for each place. Whole numbers; `most` may be Infinity. */
export interface Limits {
  /** 0 by default. */
  readonly least?: ArrayLike<number> | undefined;
  readonly most: ArrayLike<number>;
}

/** Limits on the people that these places take together. Two quotas are disjoint, or one holds the other. */
export interface Quota {
  readonly places: readonly number[];
  readonly least?: number | undefined;
  readonly most: number;
}

/** People and places are each numbered from 0. The aims are `kind`, `even` and `costs`, in that order. */
export interface CapacityProblem {
  readonly people: Limits;
  readonly places: Limits;
  /** The allowed pairs. Each is used at most once. */
  readonly pairs: { readonly person: ArrayLike<number>; readonly place: ArrayLike<number> };
  readonly quotas?: readonly Quota[] | undefined;
  /** The indices of pairs that must be used. */
  readonly pinned?: ArrayLike<number> | undefined;
  /** `maximum`, the default, asks for the most pairs. */
  readonly kind?: 'maximum' | 'any' | undefined;
  /** Asks for the least sum of the squares of the places' loads. */
  readonly even?: boolean | undefined;
  /**
   * Tiers of costs, each with a cost for each pair. A tier decides only among the cheapest of those before it.
   * The arithmetic is exact, and a fraction counts as the decimal that it prints as.
   */
  readonly costs?: readonly ArrayLike<number>[] | undefined;
}

/**
 * For each aim, a price for each person, then each place, then each quota. They are whole numbers, in units of
 * the last decimal place that the aim's costs have, and are written as text where a double cannot hold them.
 */
export interface CapacityCertificate {
  readonly prices: (number | string)[][];
}

/**
 * Why the minimums cannot be met. On the side `people`: the minimums of `people`, with the pairs pinned from
 * elsewhere, need more than `places`, `quotas` and those people's other pairs offer. On the side `places`: the
 * minimums of `places` and `quotas`, with the pairs pinned to elsewhere, need more than `people` and those
 * places' other pairs can give.
 */
export interface Shortage<Vertex = number> {
  readonly side: 'people' | 'places';
  readonly people: Vertex[];
  readonly places: Vertex[];
  /** Indices into the problem's quotas. */
  readonly quotas: number[];
  readonly needed: number;
  readonly available: number;
}

export type CapacityMatching =
  | {
      readonly status: 'optimal';
      /** The indices of the chosen pairs, ascending. */
      readonly pairs: Int32Array;
      readonly size: number;
      readonly certificate: CapacityCertificate;
    }
  | { readonly status: 'infeasible'; readonly witness: Shortage };

/** The limits of the people, then the places, then the quotas, in one list. */
export interface LimitTable {
  readonly firstPlace: number;
  readonly firstQuota: number;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The row of the smallest quota that holds each row, or the number of rows where there is none. */
  readonly parent: Int32Array;
  /** The rows of the quotas, each before the one that holds it. */
  readonly inwardFirst: readonly number[];
}

const FIELDS = ['people', 'places', 'pairs', 'quotas', 'pinned', 'kind', 'even', 'costs'];
const requireProblem = checkFor<CapacityProblem>(
  '{ people, places, pairs }',
  ({ people, places, pairs }) => people ?? places ?? pairs,
);

/** Throws an InputError at any fault in the problem. */
export function tabulateLimits(problem: CapacityProblem): LimitTable {
  requireProblem('matching with capacities', 'the problem', problem);
  warnOfIgnoredOptions('matching with capacities', problem, FIELDS);
  const { people, places, pairs, quotas = [], pinned = [], kind = 'maximum', costs = [] } = problem;
  const firstPlace = requireList('people.most', people?.most);
  const firstQuota = firstPlace + requireList('places.most', places?.most);
  const pairCount = requireList('pairs.person', pairs?.person);
  requireList('pairs.place', pairs.place, pairCount);
  if (people.least) requireList('people.least', people.least, firstPlace);
  if (places.least) requireList('places.least', places.least, places.most.length);
  requireIndices('pairs.person', pairs.person, firstPlace);
  requireIndices('pairs.place', pairs.place, places.most.length);
  requireIndices('pinned', pinned, pairCount);
  if (kind !== 'maximum' && kind !== 'any') {
    throw new InputError(`with capacities, kind must be maximum or any, not ${JSON.stringify(kind)}`);
  }
  for (let tier = 0; tier < requireList('costs', costs); tier++)
    requireCosts(`costs[${tier}]`, costs[tier], pairCount);

  const rowCount = firstQuota + requireList('quotas', quotas);
  const least = new Float64Array(rowCount);
  const most = new Float64Array(rowCount);
  const enter = (row: number, what: string, index: number, low = 0, high: number) => {
    const fault = limitFault(low, high);
    if (fault) throw new InputError(`${what} ${index} ${fault}`);
    least[row] = low;
    most[row] = high;
  };
  for (let row = 0; row < firstPlace; row++) enter(row, 'person', row, people.least?.[row], people.most[row]);
  for (let place = 0; place < places.most.length; place++)
    enter(firstPlace + place, 'place', place, places.least?.[place], places.most[place]);
  quotas.forEach((quota, index) => {
    requireIndices(`quotas[${index}].places`, quota?.places, places.most.length);
    enter(firstQuota + index, 'quota', index, quota.least, quota.most);
  });
  const crossing = (first: number, second: number) =>
    `quotas ${first} and ${second} share a place, but neither holds the other`;
  return { firstPlace, firstQuota, least, most, ...nestQuotas(quotas, firstPlace, firstQuota, crossing) };
}

/** What is wrong with a pair of limits, as the end of a sentence. */
export function limitFault(least: number, most: number): string | undefined {
  const isCount = (value: number) => Number.isSafeInteger(value) && value >= 0;
  if (!isCount(least)) return `has the minimum ${least}, not a whole number from 0`;
  if (!isCount(most) && most !== Infinity) return `has the limit ${most}, not a whole number from 0`;
  return least > most ? `has a minimum of ${least}, above its limit of ${most}` : undefined;
}

function requireList(name: string, list: ArrayLike<unknown> | undefined, length?: number): number {
  if (typeof list?.length !== 'number' || typeof list === 'string')
    throw new InputError(`${name} must be a list`);
  if (length === undefined || list.length === length) return list.length;
  throw new InputError(`${name} has ${list.length} entries, not ${length}`);
}

function requireIndices(name: string, indices: ArrayLike<number>, count: number): void {
  for (let at = requireList(name, indices) - 1; at >= 0; at--) {
    const index = indices[at];
    if (Number.isInteger(index) && index >= 0 && index < count) continue;
    throw new InputError(`${name}[${at}] is ${index}, not a whole number from 0 to ${count - 1}`);
  }
}

export function requireCosts(name: string, costs: ArrayLike<number>, pairCount: number): void {
  requireList(name, costs, pairCount);
  for (let pair = 0; pair < pairCount; pair++) {
    if (Number.isFinite(costs[pair])) continue;
    throw new InputError(`${name}[${pair}] is ${costs[pair]}; leave a forbidden pair out instead`);
  }
}

/**
 * The row of the next quota around each row; one past the last row where there is none. Of two quotas with the same
 * places, the first is the outer one. From the largest quota down, all the places of each must lie in one and the
 * same quota so far, or else `crossing` words the refusal.
 */
export function nestQuotas(
  quotas: readonly Pick<Quota, 'places'>[],
  firstPlace: number,
  firstQuota: number,
  crossing: (first: number, second: number) => string,
) {
  const none = firstQuota + quotas.length;
  const parent = new Int32Array(none).fill(none);
  const members = quotas.map(({ places }) => [...new Set(places)].map((place) => firstPlace + place));
  const order = [...quotas.keys()].sort((first, second) => members[second].length - members[first].length);
  for (const quota of order) {
    const holders = [...new Set(members[quota].map((row) => parent[row]))];
    if (holders.length > 1) {
      const other = order.findLast((earlier) => holders.includes(firstQuota + earlier)) ?? 0;
      throw new InputError(crossing(other, quota));
    }
    parent[firstQuota + quota] = holders[0] ?? none;
    for (const row of members[quota]) parent[row] = firstQuota + quota;
  }
  return { parent, inwardFirst: order.reverse().map((quota) => firstQuota + quota) };
}
