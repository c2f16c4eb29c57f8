import type { Piece } from './piece.js';

/** How far a rate may move from its first guess, either way. */
const RANGE = 2 ** 20;

/** The Lagrange multiplier of a piece's budget: the gain that a unit of cost is worth. 0 without a budget. */
export class Rate {
  value = 0;
  /** Makes a mean cost as large as all that an edge can gain. */
  readonly first: number = 0;

  /** A higher `leastMeanCost` gives a lower first guess. */
  constructor({ budget, count, problem, meanWeight }: Piece, leastMeanCost = 0) {
    if (!budget) return;
    // Reduced costs leave out what all solutions pay, but may be next to nothing beside that.
    const meanCost =
      Math.max(meanSize(budget.reducedCosts), meanSize(budget.costs) / RANGE, leastMeanCost) || 1;
    this.value = this.first = ((count + problem.from.length) * meanWeight) / meanCost;
  }

  /** Follows the ratio of the slack that was spent to the slack that is allowed, to the power of `damping`. */
  adjust(ratio: number, damping: number): void {
    const wanted = this.value * Math.max(1 / 4, Math.min(4, ratio)) ** damping;
    this.value = Math.max(this.first / RANGE, Math.min(this.first * RANGE, wanted));
  }
}

export function meanSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}
