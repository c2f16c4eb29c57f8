import { offerPriceBound } from '../bounds/price-bound.js';
import type { Method } from '../portfolio/method.js';
import { costsAfter } from '../search/farthest.js';

/** A single new solution gains a sum over its edges. So one call finds the best, and the costs are prices that prove it. */
export const farthestOne: Method = {
  name: 'farthest matching',
  covers: (piece) => piece.isEdgeSum && piece.count === 1,
  *steps({ piece, findings, run }) {
    const { graph, gains, solutions, priceScale } = piece;
    yield 0;
    const oracle = solutions.newOracle();
    const prices = costsAfter(piece, []);
    const priced = offerPriceBound(findings, oracle, prices, run);
    if (!priced) return;
    findings.offer([priced]);
    if (priceScale.isExact) return findings.offerPrices({ prices, bound: findings.value });

    // Prices are too coarse for these weights. Finer costs, rounded down, miss the best by a unit an edge at most.
    const largest = gains.weights.reduce(
      (most, _, edge) => Math.max(most, Math.abs(gains.nextGain(edge, 0))),
      0,
    );
    const scale = 2 ** Math.floor(Math.log2(2 ** 48 / (graph.vertexCount + 2) / largest));
    const costs = gains.weights.map((_, edge) => -gains.nextGain(edge, 0) * scale);
    const farthest = oracle.cheapest(costs.map(Math.floor), run);
    if (!farthest) return;
    const missed = farthest.reduce((sum, edge) => sum + (costs[edge] - Math.floor(costs[edge])), 0) / scale;
    findings.offer([farthest]);
    findings.offerBound(findings.boundFrom(piece.totalOf([farthest]) + missed), 'search');
  },
};
