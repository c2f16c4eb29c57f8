/**
 * Checks allocations without any search, and without the flow's code.
 *
 * Each person, place and quota is a row, whose load is the number of its pairs in use. Take any price for each
 * row. An allocation's cost is then the sum, over its pairs, of the cost less the prices of the pair's rows,
 * plus the sum, over the rows, of price times load. An allocation that makes every one of these terms least
 * within its own range is therefore cheapest, and so is exactly every other that does. So each aim narrows the
 * ranges, and the next aim is checked within those.
 */
import { InputError } from '@divmatch/graph';
import { checkFor, counted, demand } from '@divmatch/graph/internal';
import {
  tabulateLimits,
  type CapacityMatching,
  type CapacityProblem,
  type LimitTable,
  type Shortage,
} from '../capacities/problem.js';
import { toDecimals } from '../flow/decimals.js';
import type { MatchingCheck } from './check-matching.js';

const requireResult = checkFor<CapacityMatching>('a result of matchWithCapacities', ({ status }) => status);

/** Whether the pairs keep the limits and the certificate proves them best, or the witness proves that none do. */
export function checkCapacityMatching(problem: CapacityProblem, result: CapacityMatching): MatchingCheck {
  requireResult('checkCapacityMatching', 'result', result);
  const ranges = new Ranges(problem);
  try {
    if (result.status === 'infeasible') ranges.checkShortage(result.witness);
    else {
      demand(result.status === 'optimal', 'the status is neither optimal nor infeasible');
      ranges.narrowToAims(ranges.loadsOf(result.pairs), result.certificate?.prices);
      demand(result.size === result.pairs.length, `the size is ${result.pairs.length}`);
    }
    return { valid: true };
  } catch (error) {
    if (error instanceof InputError) return { valid: false, reason: error.reason };
    throw error;
  }
}

export function readPrice(price: unknown): bigint {
  if (Number.isSafeInteger(price) || (typeof price === 'string' && /^-?\d+$/.test(price)))
    return BigInt(price as number | string);
  throw new InputError(`the price ${JSON.stringify(price)} is not a whole number`);
}

/** A term is a pair or, after the pairs, a row. How often each pair may be used, and the load that each row may have. Faults are InputErrors. */
export class Ranges {
  readonly least: Float64Array;
  readonly most: Float64Array;
  private readonly limits: LimitTable;
  private readonly pairCount: number;

  /** `names` gives the words for a term in a fault. */
  constructor(
    private readonly problem: CapacityProblem,
    private readonly names?: (term: number) => string,
  ) {
    this.limits = tabulateLimits(problem);
    this.pairCount = problem.pairs.person.length;
    this.least = new Float64Array(this.pairCount + this.limits.least.length);
    this.most = new Float64Array(this.least.length).fill(1);
    this.least.set(this.limits.least, this.pairCount);
    this.most.set(this.limits.most, this.pairCount);
    for (const pair of Array.from(problem.pinned ?? [])) this.least[pair] = 1;
  }

  private nameOf(term: number): string {
    if (this.names) return this.names(term);
    const { firstPlace, firstQuota } = this.limits;
    const row = term - this.pairCount;
    if (row < firstPlace) return row < 0 ? `pair ${term}` : `person ${row}`;
    return row < firstQuota ? `place ${row - firstPlace}` : `quota ${row - firstQuota}`;
  }

  /** The use of each pair and the load of each row, which must lie within the ranges. */
  loadsOf(pairs: ArrayLike<number>): Int32Array {
    const { pairCount, least, most } = this;
    const { firstPlace, parent } = this.limits;
    const { person, place } = this.problem.pairs;
    demand(typeof pairs?.length === 'number', 'there is no list of pairs');
    const loads = new Int32Array(least.length);
    for (let index = 0; index < pairs.length; index++) {
      const pair = pairs[index];
      if (!Number.isInteger(pair) || pair < 0 || pair >= pairCount)
        throw new InputError(`there is no pair ${pair}`);
      loads[pair]++;
      loads[pairCount + person[pair]]++;
      for (let row = firstPlace + place[pair]; row < parent.length; row = parent[row])
        loads[pairCount + row]++;
    }
    const broken = loads.findIndex((load, term) => load < least[term] || load > most[term]);
    if (broken < 0) return loads;
    const range = least[broken] < most[broken] ? `${least[broken]} to ${most[broken]}` : least[broken];
    throw new InputError(
      `${this.nameOf(broken)} is used ${counted(loads[broken], 'time')}, but the limits and aims allow ${range}`,
    );
  }

  /** For a pair, minus the prices of its rows; for a row, its price. Times any allocation's loads, they add up to 0. */
  priceTerms(saved: unknown): (term: number) => bigint {
    const { pairCount } = this;
    const { firstPlace, parent } = this.limits;
    const { person, place } = this.problem.pairs;
    demand(
      Array.isArray(saved) && saved.length === parent.length,
      `a list of ${parent.length} prices is missing`,
    );
    const prices = Array.from(saved, readPrice);
    const rebates = prices.map((_, start) => {
      let total = 0n;
      for (let row = start; row < parent.length; row = parent[row]) total -= prices[row];
      return total;
    });
    return (term) =>
      term < pairCount ? rebates[person[term]] + rebates[firstPlace + place[term]] : prices[term - pairCount];
  }

  /**
   * Checks that the allocation with these loads is best for each aim, and narrows the ranges to those of all that
   * are. In the last tier, allocations may cost `slack` more, in units of its last decimal place. Returns what a
   * unit more of each term costs there.
   */
  narrowToAims(loads: Int32Array, prices: unknown, slack = 0n): (term: number) => bigint {
    const { kind, even, costs = [] } = this.problem;
    const aimCount = Number(kind !== 'any') + Number(Boolean(even)) + costs.length;
    demand(Array.isArray(prices) && prices.length === aimCount, `there are no prices for ${aimCount} aims`);
    const pending = prices.values();
    const slopesOf = (costOf: (pair: number) => bigint) => {
      const priceOf = this.priceTerms(pending.next().value);
      return (term: number) => (term < this.pairCount ? costOf(term) + priceOf(term) : priceOf(term));
    };
    if (kind !== 'any')
      this.narrow(
        'the most pairs',
        loads,
        slopesOf(() => -1n),
      );
    if (even)
      this.narrow(
        'even loads',
        loads,
        slopesOf(() => 0n),
        { squares: true },
      );
    let slopeOf: (term: number) => bigint = () => 0n;
    costs.forEach((tier, index) => {
      const { wholes } = toDecimals(tier);
      slopeOf = slopesOf((pair) => BigInt(wholes[pair]));
      this.narrow(
        `the least cost in tier ${index}`,
        loads,
        slopeOf,
        index + 1 === costs.length ? { slack } : {},
      );
    });
    return slopeOf;
  }

  /** With `squares`, each place also costs the square of its load. */
  private narrow(
    aim: string,
    loads: Int32Array,
    slopeOf: (term: number) => bigint,
    { squares = false, slack = 0n } = {},
  ): void {
    const { pairCount, least, most } = this;
    const { firstPlace, firstQuota } = this.limits;
    for (let term = 0; term < loads.length; term++) {
      if (least[term] === most[term]) continue;
      const load = loads[term];
      const isSquared = squares && term >= pairCount + firstPlace && term < pairCount + firstQuota;
      const oneMore = isSquared ? slopeOf(term) + BigInt(2 * load + 1) : slopeOf(term);
      const oneLess = isSquared ? 2n - oneMore : -oneMore;
      if ((oneMore < 0n && load < most[term]) || (oneLess < 0n && load > least[term]))
        throw new InputError(`the prices do not prove ${aim}: they fail at ${this.nameOf(term)}`);
      if (oneMore > 0n) most[term] = Math.min(most[term], load + Number(slack / oneMore));
      else if (isSquared) most[term] = Math.min(most[term], load + 1);
      if (oneLess > 0n) least[term] = Math.max(least[term], load - Number(slack / oneLess));
      else if (isSquared) least[term] = Math.max(least[term], load - 1);
    }
  }

  /** What flows into a set of rows also flows out: from a person by a pair to a place, and on to its quotas. */
  checkShortage(witness: Shortage): void {
    const { pairCount, least, most } = this;
    const { firstPlace, firstQuota, parent } = this.limits;
    const { person, place } = this.problem.pairs;
    demand(witness?.side === 'people' || witness?.side === 'places', 'there is no witness');
    const isInside = new Int8Array(parent.length + 1);
    for (const [members, start, end] of [
      [witness.people, 0, firstPlace],
      [witness.places, firstPlace, firstQuota],
      [witness.quotas, firstQuota, parent.length],
    ] as const) {
      demand(Array.isArray(members), 'the witness lacks a list');
      for (const member of members) {
        demand(
          Number.isInteger(member) && member >= 0 && start + member < end,
          `the witness names ${member}, which does not exist`,
        );
        isInside[start + member] = 1;
      }
    }
    let [needed, available] = [0n, 0n];
    for (let term = 0; term < least.length; term++) {
      const row = term - pairCount;
      let inflow: number;
      if (row < 0) inflow = isInside[firstPlace + place[term]] - isInside[person[term]];
      else inflow = row < firstPlace ? isInside[row] : isInside[parent[row]] - isInside[row];
      if (inflow === 0) continue;
      if (inflow > 0 === (witness.side === 'people')) needed += BigInt(least[term]);
      else {
        demand(most[term] < Infinity, `${this.nameOf(term)} has no limit`);
        available += BigInt(most[term]);
      }
    }
    demand(
      needed > available && Number(needed) === witness.needed && Number(available) === witness.available,
      `the witness needs ${needed}, and ${available} are available`,
    );
  }
}
