import { roundGap, type EdgeGains, type Matching, type Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import type { Budget } from './setting.js';

const COST_RANGE = 2 ** 30;
const MOST_RATE_GROWTH = 2 ** 14;
const ROUNDING_MARGIN = 1e-12;

/**
 * The price bound on the sum of distances, with the budget priced in. For any rate q >= 0 and edge prices p,
 * an admitted matching has a price of at least cheapest(p + q · costs) - q · limit, which takes the place of
 * cheapest(p). Subgradient steps improve both.
 */
export class BudgetBound {
  private readonly prices: Float64Array;
  private rate: number;
  private readonly firstRate: number;
  private readonly solver: MatchingSolver;
  private steps = 0;

  constructor(
    graph: Graph,
    kind: 'any' | 'maximum',
    private readonly gains: EdgeGains,
    private readonly budget: Budget,
    /** Divides every distance, or is 0. */
    private readonly distanceStep: number,
  ) {
    this.solver = new MatchingSolver(graph, { kind });
    this.prices = gains.weights.map((_, edge) => -gains.nextGain(edge, 0));
    const total = (values: Float64Array) => values.reduce((sum, value) => sum + Math.abs(value), 0);
    this.rate = this.firstRate = (gains.count * total(gains.weights)) / (total(budget.reducedCosts) || 1);
  }

  /** One engine call: a bound, and the matching that gave it. Undefined where the run stopped first. */
  step(run: Run): { upperBound: number; cheapest: Matching } | undefined {
    const { gains, budget, prices, rate, solver } = this;
    const exact = prices.map((price, edge) => price + rate * budget.costs[edge]);
    const largest = exact.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    const scale = COST_RANGE / (largest || 1);
    // Rounding down keeps the engine exact and the bound true.
    if (
      !solver.minimize(
        exact.map((cost) => Math.floor(cost * scale)),
        { shouldStop: run.shouldStop },
      )
    )
      return undefined;
    const cheapest = solver.edges();
    let bound = gains.count * (rate * budget.limit - solver.cost / scale);
    const stride = 4 / (4 + this.steps++);
    for (let edge = 0, next = 0; edge < prices.length; edge++) {
      const best = gains.bestUses(edge, prices[edge]);
      bound += gains.gain(edge, best) + prices[edge] * best;
      const uses = cheapest[next] === edge ? gains.count : 0;
      if (uses > 0) next++;
      const moved = prices[edge] + stride * gains.weights[edge] * (uses - best);
      prices[edge] = Math.min(
        -gains.nextGain(edge, gains.count - 1),
        Math.max(-gains.nextGain(edge, 0), moved),
      );
    }
    const excess = cheapest.reduce((sum, edge) => sum + budget.costs[edge], -budget.limit);
    const pull = Math.max(-1, Math.min(1, excess / (budget.slack || 1)));
    this.rate = Math.min(MOST_RATE_GROWTH * this.firstRate, rate * Math.exp(stride * pull));
    const margin =
      ROUNDING_MARGIN * gains.count * (largest * cheapest.length + Math.abs(rate * budget.limit));
    return { upperBound: roundGap(bound + margin, this.distanceStep), cheapest };
  }
}
