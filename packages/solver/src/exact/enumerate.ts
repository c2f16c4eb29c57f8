import { edgeUses, type EdgeGains, type Matching } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import type { BoundedMatchings } from '../bounded-matchings.js';

/**
 * The best choice of `gains.count` from a list of all admitted matchings, by branch and bound; undefined where
 * `effort` elementary steps do not suffice. A matching adds its score, and lowers that of each later one by
 * twice the weight that they share. `known` stay where nothing beats them.
 */
export function chooseBest(
  all: readonly Matching[],
  { graph, gains }: { readonly graph: Graph; readonly gains: EdgeGains },
  known: readonly Matching[],
  effort: number,
): BoundedMatchings | undefined {
  const { count, weights } = gains;
  effort -= all.length * all.reduce((total, { length }) => total + length, 0);
  if (effort < 0) return undefined;
  // Edges that all matchings have decide nothing, and a heavy one would drown the others in rounding errors.
  const listedUses = edgeUses(graph, all);
  const isFree = (edge: number) => listedUses[edge] < all.length;
  const freeParts = all.map((matching) => matching.filter(isFree));
  let leastLoss = Infinity;
  const lossAt = new Float64Array(weights.length);
  const losses = freeParts.map((matching) => {
    for (const edge of matching) lossAt[edge] = 2 * weights[edge];
    const row = new Float64Array(all.length);
    freeParts.forEach((other, index) => {
      for (let place = 0; place < other.length; place++) row[index] += lossAt[other[place]];
      leastLoss = Math.min(leastLoss, row[index]);
    });
    for (const edge of matching) lossAt[edge] = 0;
    return row;
  });

  // Indices never fall along a choice. Level d holds the scores and what d choices have gained.
  const scores = Array.from({ length: count }, () => new Float64Array(all.length));
  freeParts.forEach((matching, index) =>
    matching.forEach((edge) => (scores[0][index] += gains.nextGain(edge, 0))),
  );
  const values = new Float64Array(count);
  const chosen = new Int32Array(count);
  let matchings = known;
  let best = edgeUses(graph, known).reduce(
    (sum, uses, edge) => sum + (isFree(edge) ? gains.gain(edge, uses) - gains.gain(edge, 0) : 0),
    0,
  );
  for (let depth = 0; depth >= 0;) {
    const index = chosen[depth];
    if (index === all.length) {
      if (--depth >= 0) chosen[depth]++;
      continue;
    }
    const value = values[depth] + scores[depth][index];
    const left = count - depth - 1;
    let bestScore = -Infinity;
    for (let other = index; left > 0 && other < all.length; other++) {
      scores[depth + 1][other] = scores[depth][other] - losses[index][other];
      bestScore = Math.max(bestScore, scores[depth + 1][other]);
    }
    if ((effort -= left > 0 ? all.length - index : 1) < 0) return undefined;
    if (left > 0 && value + left * (bestScore - ((left - 1) / 2) * leastLoss) > best) {
      values[++depth] = value;
      chosen[depth] = index;
      continue;
    }
    if (left === 0 && value > best) [matchings, best] = [Array.from(chosen, (each) => all[each]), value];
    chosen[depth]++;
  }
  return { matchings, upperBound: gains.total(edgeUses(graph, matchings)) };
}
