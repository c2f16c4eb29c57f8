import { edgeUses, type EdgeGains } from '@divmatch/diversity';
import type { Priced } from '../portfolio/findings.js';
import type { Method } from '../portfolio/method.js';
import { offerPriceBound } from './price-bound.js';

/** In each cycle the steps shrink from the first size to the last. */
const FIRST_STEP = 0.25;
const LAST_STEP = 0.001;
/** In means of the prices. */
const FIRST_CYCLE = 16;
/** How many solutions make up the running mean of the edges' uses. Prices are averaged over twice as many steps. */
const MEMORY = 5;

/**
 * Lowers the price bound by proximal subgradient steps: edges that the cheapest solutions overuse get dearer.
 * Single steps zigzag, so every so often the bound is taken at the mean of the recent prices. The steps shrink
 * in cycles, each twice as long as the one before, until one brings next to nothing.
 */
export const priceDescent: Method = {
  name: 'price descent',
  covers: (piece) => piece.isEdgeSum && piece.count > 1,
  *steps({ piece, findings, run }) {
    const { graph, gains, count, callWork } = piece;
    const { scale } = piece.priceScale;
    yield callWork;
    const oracle = piece.solutions.newOracle();
    const meanUses = Float64Array.from(edgeUses(graph, findings.matchings));
    const prices = new Float64Array(graph.edgeCount);
    let known: Priced | undefined;
    function* evaluate(unscaled: Float64Array) {
      const isUnbeaten = known === findings.priced;
      const whole = unscaled.map((price) => Math.round(price * scale));
      const cheapest = offerPriceBound(findings, oracle, whole, run);
      if (isUnbeaten) known = findings.priced;
      yield callWork;
      return cheapest ?? [];
    }
    for (let means = FIRST_CYCLE; ; means *= 2) {
      const { bound } = findings.priced;
      for (let mean = 0; mean < means; mean++) {
        // It goes on from the prices of another method where those are better.
        if (known !== findings.priced)
          prices.set((known = findings.priced).prices.map((price) => price / scale));
        const meanPrices = new Float64Array(graph.edgeCount);
        for (let step = 0; step < 2 * MEMORY; step++) {
          const cheapest = yield* evaluate(prices);
          for (let edge = 0; edge < prices.length; edge++) meanUses[edge] *= 1 - 1 / MEMORY;
          for (const edge of cheapest) meanUses[edge] += count / MEMORY;
          movePrices(gains, prices, meanUses, FIRST_STEP * (LAST_STEP / FIRST_STEP) ** (mean / means));
          for (let edge = 0; edge < prices.length; edge++) meanPrices[edge] += prices[edge] / (2 * MEMORY);
        }
        yield* evaluate(meanPrices);
      }
      if (means > FIRST_CYCLE && bound - findings.priced.bound < findings.gap / 100) return;
    }
  },
};

/**
 * Each price moves by step·(uses - bestUses(new price)). `bestUses` is a staircase that rises by one at
 * -nextGain(0), -nextGain(1), ..., so a price rests on a stair until the uses leave that stair's range.
 */
function movePrices(gains: EdgeGains, prices: Float64Array, uses: Float64Array, stepSize: number): void {
  for (let edge = 0; edge < prices.length; edge++) {
    const stairWidth = 2 * gains.weights[edge];
    const step = stepSize * stairWidth;
    const lowest = -gains.nextGain(edge, 0);
    const pushed = prices[edge] + step * uses[edge] - lowest;
    prices[edge] = lowest;
    if (pushed <= 0 || stairWidth === 0) continue;
    const stairs = Math.floor(pushed / (stairWidth + step));
    const past = Math.max(0, pushed - stairs * (stairWidth + step) - step);
    prices[edge] += Math.min(stairs * stairWidth + past, (gains.count - 1) * stairWidth);
  }
}
