import { InputError, type Graph } from '@divmatch/graph';

/** Duals, the clock and their sums stay within 8 times the largest profit, so below 2^53. */
const MOST_PROFIT = 2 ** 50;

/**
 * Turns every goal into one: the matching of any size with the greatest total of even, whole profits.
 * For `sizeFirst`, each edge gets a bonus above the largest difference between two matchings' totals.
 * Whole weights that fit are taken exactly; others are rounded after the largest scaling by a power of two
 * that fits. Writes `profits`, and returns the profit for one unit of weight.
 */
export function toProfits(
  { vertexCount, edgeCount, from, to }: Graph,
  weights: ArrayLike<number> | undefined,
  { sign, sizeFirst }: { readonly sign: 1 | -1; readonly sizeFirst: boolean },
  profits: Float64Array,
): number {
  let least = Infinity;
  let most = -Infinity;
  let isWhole = true;
  for (let edge = 0; edge < edgeCount; edge++) {
    const value = sign * (weights ? weights[edge] : 1);
    if (!Number.isFinite(value)) {
      throw new InputError(
        `edge ${edge} (${from[edge]}, ${to[edge]}) has the cost ${weights?.[edge]}, not a finite number`,
      );
    }
    profits[edge] = value;
    if (from[edge] === to[edge]) continue;
    if (value < least) least = value;
    if (value > most) most = value;
    isWhole &&= Number.isInteger(value);
  }
  const origin = sizeFirst ? least : 0;
  const span = most > origin ? most - origin : 0;
  if (span === Infinity)
    throw new InputError(`the weights ${sign * least} and ${sign * most} are too far apart`);
  const mostEdges = sizeFirst ? vertexCount >> 1 : 0;
  const room = MOST_PROFIT / 2 / (mostEdges + 1);
  const scale = isWhole && span <= room ? 1 : 2 ** Math.min(1000, Math.floor(Math.log2(room / span)));
  const bonus = sizeFirst ? mostEdges * Math.round(span * scale) + 1 : 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    // A loss too large to be of use is cut off, to keep it exact.
    profits[edge] = 2 * (bonus + Math.round(Math.max(-room, (profits[edge] - origin) * scale)));
  }
  return 2 * scale;
}
