import { priceGap, type Matching, type Run } from '@divmatch/diversity';
import type { Findings } from '../portfolio/findings.js';
import { sumAt } from '../prepare/edge-sets.js';
import type { Piece } from '../prepare/piece.js';
import type { Oracle } from '../prepare/solutions.js';

/** The price bound on the total, where the cheapest solution costs `cheapest`. Rounding can only raise it. */
export function priceBound(piece: Piece, prices: Float64Array, cheapest: number): number {
  const { gains, count, priceScale } = piece;
  const { scale } = priceScale;
  const noUses = new Int32Array(prices.length);
  const emptyTotal = gains.total(noUses);
  // Large gains and prices can cancel, and leave their rounding errors in a small bound.
  const magnitude = prices.reduce((sum, price) => sum + (count * Math.abs(price)) / scale, emptyTotal);
  return (
    emptyTotal +
    priceGap(gains, { scale, prices }, cheapest, noUses) +
    prices.length * Number.EPSILON * magnitude
  );
}

/** Offers the bound that the prices prove, and returns the cheapest solution; undefined where the run stopped. */
export function offerPriceBound(
  findings: Findings,
  oracle: Oracle,
  prices: Float64Array,
  run: Run,
): Matching | undefined {
  const cheapest = oracle.cheapest(prices, run);
  if (cheapest)
    findings.offerPrices({ prices, bound: priceBound(findings.piece, prices, sumAt(prices, cheapest)) });
  return cheapest;
}
