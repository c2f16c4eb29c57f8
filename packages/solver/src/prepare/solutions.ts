import type { Matching, Run } from '@divmatch/diversity';
import type { Budget } from './budget.js';

/** Finds cheapest solutions under one set of costs after another, and may start each from the last. */
export interface Oracle {
  /** The costs are whole numbers of either sign, and the answer is exact. Undefined where the run stopped. */
  cheapest(costs: Float64Array, run: Run): Matching | undefined;
}

/** Every solution has from `least` to `most` of the edges. */
export interface Limit {
  readonly edges: Int32Array;
  readonly least: number;
  readonly most: number;
}

/** Whether every solution has just `most` of the edges. */
export function isFull({ least, most }: Limit): boolean {
  return least === most;
}

/** Of taking in what `Solutions.list` yields. A solution is copied, sorted and checked against the budget. */
export function listingWork(listed: Matching | number): number {
  return typeof listed === 'number' ? listed : 80 + 4 * listed.length;
}

/**
 * The edge sets that a piece admits, before any limit on their weight. Search and the price bound know nothing
 * else of a piece, so they serve matchings and any other family that can answer these questions.
 */
export interface Solutions {
  /** One of them, which is within the piece's budget. */
  readonly first: Matching;
  /** No solution has more edges. */
  readonly mostEdges: number;
  /** Whether every solution has just that many. */
  readonly haveOneSize: boolean;

  newOracle(): Oracle;

  /**
   * Deals the edges that are in just one of two solutions into exchanges, the smaller the better. Toggling any
   * choice of exchanges in either solution gives a solution.
   */
  exchanges(first: Matching, second: Matching): Int32Array[];

  /**
   * Yields each solution once, and after each stretch of search the work that it took. It may leave out those
   * that break the budget. With it, the piece gets the listing.
   */
  list?(budget: Budget | undefined): Iterable<Matching | number>;

  /** Limits that just the solutions meet. With them, the piece gets integer programming. */
  limits?(): Limit[];

  /** Further limits that every solution meets, and that these fractions of edges break. */
  cuts?(fractions: Float64Array): Limit[];
}
