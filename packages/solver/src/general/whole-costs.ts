/** The engine is exact while the costs' span times the size of a matching stays well below 2^49. */
const EXACT_RANGE = 2 ** 46;

/**
 * Costs times a power of two, rounded down to whole numbers on which the engine is exact. The cheapest total,
 * divided by `scale`, is then a true lower bound. Whole costs of ordinary size lose nothing.
 */
export function floorToWhole(
  costs: Float64Array,
  vertexCount: number,
): { whole: Float64Array; scale: number } {
  let largest = 0;
  for (const cost of costs) largest = Math.max(largest, Math.abs(cost));
  const exponent = Math.floor(Math.log2(EXACT_RANGE / (vertexCount + 2) / (largest || 1)));
  const scale = 2 ** Math.min(1000, exponent);
  return { whole: costs.map((cost) => Math.floor(cost * scale)), scale };
}
