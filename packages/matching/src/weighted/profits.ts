import { InputError, type Graph } from '@divmatch/graph';

/** Profits are twice this at most. Duals, the clock and their sums stay within 8 times that: below 2^53. */
const MOST_RANGE = 2 ** 49;

/** For later weights, which may spread further, the bonus is up to this many times what is needed. */
const HEADROOM = 16;
/** Duals from weights that spread this many times further only mislead. */
const MOST_SHRINKAGE = 64;

/**
 * What to multiply weights by before rounding them, so that `span` times `mostEdges + 1` is in the exact
 * range: 1 for whole weights that fit, and else the largest power of two that does.
 */
export function wholeScale(span: number, isWhole: boolean, mostEdges: number): number {
  if (span === Infinity)
    throw new InputError('the weights are too far apart: their difference is no finite number');
  const room = MOST_RANGE / (mostEdges + 1);
  return isWhole && span <= room ? 1 : 2 ** Math.min(1000, Math.floor(Math.log2(room / span)));
}

/**
 * Turns every goal into one: the matching of any size with the greatest total of even, whole profits.
 * For `sizeFirst`, each edge gets a bonus above the largest difference between two matchings' totals.
 */
export class Profits {
  readonly values: Float64Array;
  /** The profit for one unit of weight. */
  perUnit = 0;
  private origin = 0;
  private bonus = 0;
  private span = 0;

  constructor(
    private readonly graph: Graph,
    private readonly sign: 1 | -1,
    private readonly sizeFirst: boolean,
  ) {
    this.values = new Float64Array(graph.edgeCount);
  }

  /** For the graph's own weights. */
  static of(graph: Graph, goal: 'max-weight' | 'min-cost', sizeFirst: boolean): Float64Array {
    const profits = new Profits(graph, goal === 'max-weight' ? 1 : -1, sizeFirst);
    profits.update(graph.weights, 1);
    return profits.values;
  }

  /** Keeps the last units and bonus where they still serve, and says so: then the last duals fit too. */
  update(weights: ArrayLike<number> | undefined, headroom = HEADROOM): boolean {
    const { values, sign, sizeFirst } = this;
    const { vertexCount, edgeCount, from, to } = this.graph;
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
      values[edge] = value;
      if (from[edge] === to[edge]) continue;
      if (value < least) least = value;
      if (value > most) most = value;
      isWhole &&= Number.isInteger(value);
    }
    const mostEdges = sizeFirst ? vertexCount >> 1 : 0;
    const lowest = sizeFirst ? least : 0;
    const span = most > lowest ? most - lowest : 0;
    const scale = wholeScale(span, isWhole, mostEdges);
    const neededBonus = sizeFirst ? mostEdges * Math.round(span * scale) + 1 : 0;
    const fitsBonus =
      this.bonus + (least - this.origin) * scale > neededBonus + mostEdges &&
      this.bonus + (most - this.origin) * scale <= MOST_RANGE;
    const isKept =
      2 * scale === this.perUnit && span * MOST_SHRINKAGE >= this.span && (!sizeFirst || fitsBonus);
    this.span = span;
    if (!isKept) {
      this.perUnit = 2 * scale;
      this.origin = lowest;
      this.bonus = Math.max(neededBonus, Math.min(headroom * neededBonus, MOST_RANGE / 2));
    }
    const { origin, bonus } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      const scaled = (values[edge] - origin) * scale;
      // A loss too large to be of use is cut off, to keep it exact.
      values[edge] = 2 * (bonus + (scaled < -MOST_RANGE ? -MOST_RANGE : Math.floor(scaled + 0.5)));
    }
    return isKept;
  }
}
