import { edgeUses, type EdgeGains } from '@divmatch/diversity';
import type { Method } from '../portfolio/method.js';
import { offerPriceBound } from './price-bound.js';

const FIRST_STEP = 0.25;
const STEP_DECAY = 0.97;
const LAST_STEP = 0.001;
/** The share of the newest solution in the running mean of edge uses. */
const NEWEST_SHARE = 0.2;
const STEPS_PER_MEAN = 10;

/**
 * Lowers the price bound by proximal subgradient steps: edges that the cheapest solutions overuse get dearer.
 * Single steps zigzag, so every so often the bound is taken at the mean of the recent prices. The steps shrink
 * in cycles, each slower than the one before, and go on from the prices of another method where those are better.
 */
export const priceDescent: Method = {
  name: 'price descent',
  covers: (piece) => piece.isEdgeSum && piece.count > 1,
  *steps({ piece, findings, run }) {
    const { graph, gains, count, callWork, priceScale } = piece;
    yield callWork;
    const oracle = piece.solutions.newOracle();
    const meanUses = Float64Array.from(edgeUses(graph, findings.matchings));
    const prices = new Float64Array(graph.edgeCount);
    let lastBest: Float64Array | undefined;
    function* evaluate(unscaled: Float64Array) {
      const isUnbeaten = lastBest === findings.priced.prices;
      const cheapest = offerPriceBound(
        findings,
        oracle,
        unscaled.map((price) => Math.round(price * priceScale.scale)),
        run,
      );
      if (isUnbeaten) lastBest = findings.priced.prices;
      yield callWork;
      return cheapest ?? [];
    }
    for (let cycle = 0, stepSize = FIRST_STEP; ;) {
      if (lastBest !== findings.priced.prices)
        prices.set((lastBest = findings.priced.prices).map((price) => price / priceScale.scale));
      const meanPrices = new Float64Array(graph.edgeCount);
      for (let step = 0; step < STEPS_PER_MEAN; step++, stepSize *= STEP_DECAY ** (1 / 2 ** cycle)) {
        const cheapest = yield* evaluate(prices);
        for (let edge = 0; edge < prices.length; edge++) meanUses[edge] *= 1 - NEWEST_SHARE;
        for (const edge of cheapest) meanUses[edge] += NEWEST_SHARE * count;
        movePrices(gains, prices, meanUses, stepSize);
        for (let edge = 0; edge < prices.length; edge++) meanPrices[edge] += prices[edge] / STEPS_PER_MEAN;
      }
      yield* evaluate(meanPrices);
      if (stepSize < LAST_STEP) [cycle, stepSize] = [cycle + 1, FIRST_STEP / 4];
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
