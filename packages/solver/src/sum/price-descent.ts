import { priceGap, type EdgeGains, type Matching, type Run } from '@divmatch/diversity';
import { cheapestMatching } from '@divmatch/fpt';
import type { Graph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';

const FIRST_STEP = 0.25;
const STEP_DECAY = 0.97;
const LAST_STEP = 0.001;
/** The share of the newest matching in the running mean of edge uses. */
const NEWEST_SHARE = 0.2;
const STEPS_PER_MEAN = 10;

export interface PricedBound {
  /** Not yet rounded down to an attainable value. */
  readonly bound: number;
  readonly prices: Float64Array;
  readonly cheapest: Matching;
}

/**
 * Lowers the price bound by proximal subgradient steps: edges that the cheapest matchings overuse get
 * dearer. Single steps zigzag, so every so often the bound is taken at the mean of the recent prices.
 * The steps shrink in cycles, each slower than the one before.
 */
export class PriceDescent {
  /** How many cycles have run out of step size. */
  cycles = 0;
  readonly solver: MatchingSolver;
  private readonly prices: Float64Array;
  private readonly priceSum: Float64Array;
  private readonly meanUses: Float64Array;
  private summed = 0;
  private stepSize = FIRST_STEP;

  constructor(
    private readonly graph: Graph,
    kind: 'any' | 'maximum',
    private readonly gains: EdgeGains,
    private readonly scale: number,
    start: { readonly uses: ArrayLike<number>; readonly prices?: Float64Array },
  ) {
    this.solver = new MatchingSolver(graph, { kind });
    this.meanUses = Float64Array.from(start.uses);
    this.prices =
      start.prices?.map((price) => price / scale) ??
      this.meanUses.map((uses, edge) => -gains.nextGain(edge, Math.max(0, uses - 1) / 2));
    this.priceSum = new Float64Array(graph.edgeCount);
  }

  /** One engine call. Undefined where the run stopped it. */
  step(run: Run): PricedBound | undefined {
    const { gains, scale, priceSum, meanUses } = this;
    const atMean = this.summed === STEPS_PER_MEAN;
    const prices = atMean
      ? priceSum.map((sum) => Math.round((sum / STEPS_PER_MEAN) * scale))
      : this.prices.map((price) => Math.round(price * scale));
    const cheapest = cheapestMatching(this.solver, prices, run);
    if (!cheapest) return undefined;
    if (atMean) {
      priceSum.fill(0);
      this.summed = 0;
    } else {
      for (let edge = 0; edge < prices.length; edge++) meanUses[edge] *= 1 - NEWEST_SHARE;
      for (const edge of cheapest) meanUses[edge] += NEWEST_SHARE * gains.count;
      this.movePrices();
    }
    const noUses = new Int32Array(this.graph.edgeCount);
    const unusedValue = gains.total(noUses);
    const bound = unusedValue + priceGap(gains, { scale, prices }, this.solver.cost, noUses);
    // Large gains and prices can cancel, and leave their rounding errors in a small bound.
    const magnitude = prices.reduce(
      (sum, price) => sum + (gains.count * Math.abs(price)) / scale,
      unusedValue,
    );
    return { bound: bound + prices.length * Number.EPSILON * magnitude, prices, cheapest };
  }

  /**
   * Each price moves by step·(uses - bestUses(new price)). `bestUses` is a staircase that rises by one at
   * -nextGain(0), -nextGain(1), ..., so a price rests on a stair until the uses leave that stair's range.
   */
  private movePrices(): void {
    const { gains, prices, priceSum, meanUses } = this;
    for (let edge = 0; edge < prices.length; edge++) {
      const stairWidth = 2 * gains.weights[edge];
      const step = this.stepSize * stairWidth;
      const lowest = -gains.nextGain(edge, 0);
      const pushed = prices[edge] + step * meanUses[edge] - lowest;
      if (pushed > 0) {
        const stairs = Math.floor(pushed / (stairWidth + step));
        const past = Math.max(0, pushed - stairs * (stairWidth + step) - step);
        prices[edge] = lowest + Math.min(stairs * stairWidth + past, (gains.count - 1) * stairWidth);
      } else {
        prices[edge] = lowest;
      }
      priceSum[edge] += prices[edge];
    }
    this.summed++;
    this.stepSize *= STEP_DECAY ** (1 / 2 ** this.cycles);
    if (this.stepSize < LAST_STEP) {
      this.cycles++;
      this.stepSize = FIRST_STEP / 4;
    }
  }
}
