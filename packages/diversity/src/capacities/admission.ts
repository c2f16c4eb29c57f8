import { commonDivisor, demand, wholeDecimals } from '@divmatch/graph/internal';
import { Ranges, toDecimals, type WholeNumbers } from '@divmatch/matching/internal';
import type { Matching } from '../matching.js';
import type { Tolerance } from '../problem.js';
import type { ProblemWithCapacities } from './problem.js';

/** Under `within`: an allocation is worse than the best by the sum of loss times (load - the best's load). */
export interface Allowance {
  /** By term, in units of the weights' last decimal place. No summand is below 0. */
  readonly losses: readonly bigint[];
  /** The most that the sum may be. */
  readonly slack: bigint;
}

/** In units of the weights' last decimal place. */
interface WeightLimit {
  readonly costs: WholeNumbers;
  readonly most: bigint;
  readonly slack: bigint;
}

/** Which allocations a problem admits. It follows, without any search, from a best one and its prices. */
export class CapacityAdmission {
  /** Of the uses of each edge, and then of the loads of the people, the places and the quotas. */
  readonly ranges: Ranges;
  readonly bestLoads: Int32Array;
  /** Undefined where the ranges alone decide. */
  readonly allowance: Allowance | undefined;
  /** The size of every admitted allocation; undefined for kind `any`. */
  readonly size: number | undefined;
  private readonly weightLimit: WeightLimit | undefined;

  /** Throws an InputError unless the prices prove `best` best. */
  constructor(
    asked: ProblemWithCapacities<unknown>,
    readonly best: Matching,
    prices: unknown,
  ) {
    const { problem, limits } = asked;
    const ranges = (this.ranges = new Ranges(limits, (term) => asked.termName(term)));
    this.bestLoads = ranges.loadsOf(best);
    this.size = problem.kind === 'any' ? undefined : best.length;
    const weightLimit = (this.weightLimit =
      limits.costs?.[0] && weightLimitOf(problem.within, limits.costs[0], best));
    const slack = weightLimit?.slack ?? 0n;
    const slopeOf = ranges.narrowToAims(this.bestLoads, prices, slack);
    if (slack === 0n) return;
    const losses = Array.from(ranges.least, (least, term) =>
      least < ranges.most[term] ? slopeOf(term) : 0n,
    );
    const divisor = commonDivisor(losses);
    if (divisor > 0n) this.allowance = { losses, slack: slack - (slack % divisor) };
  }

  /** Whether an allocation that keeps the ranges is near enough to the best weight. */
  affords(allocation: Matching): boolean {
    return !this.weightLimit || totalOf(this.weightLimit.costs, allocation) <= this.weightLimit.most;
  }

  /** Throws an InputError that says why the allocation is not admitted. */
  require(allocation: Matching): void {
    demand(this.affords(allocation), 'its weight is further from the best than within allows');
    this.ranges.loadsOf(allocation);
  }
}

function totalOf(costs: WholeNumbers, allocation: Matching): bigint {
  return allocation.reduce((sum, edge) => sum + BigInt(costs[edge]), 0n);
}

function weightLimitOf(within: Tolerance, tier: ArrayLike<number>, best: Matching): WeightLimit | undefined {
  const {
    wholes: [amount],
    perUnit: perAmount,
  } = wholeDecimals([parseFloat(String(within))]);
  if (amount === 0n) return undefined;
  const { wholes: costs, perUnit } = toDecimals(tier);
  const least = totalOf(costs, best);
  const slack =
    typeof within === 'number'
      ? (amount * perUnit) / perAmount
      : (amount * (least < 0n ? -least : least)) / (100n * perAmount);
  return { costs, slack, most: least + slack };
}
