import { edgeUses, type Matching } from '@divmatch/diversity';
import type { Random } from '@divmatch/graph';
import { splice } from './edge-sets.js';
import type { Piece } from './piece.js';

/**
 * The best of two lists of solutions in each place where they differ, and the candidate on a tie. A place is a
 * group of exchanges that share edges. The gain is a sum over edges, so places are independent. On a large graph
 * this keeps the good moves of a candidate that is worse as a whole.
 */
export function recombine(
  { graph, gains, solutions }: Piece,
  current: readonly Matching[],
  candidate: readonly Matching[],
): Matching[] {
  const leader = new Int32Array(graph.edgeCount).map((_, edge) => edge);
  const placeOf = (edge: number) => {
    while (leader[edge] !== edge) edge = leader[edge] = leader[leader[edge]];
    return edge;
  };
  current.forEach((matching, index) => {
    for (const edges of solutions.exchanges(matching, candidate[index]))
      for (const edge of edges) leader[placeOf(edge)] = placeOf(edges[0]);
  });
  const currentUses = edgeUses(graph, current);
  const candidateUses = edgeUses(graph, candidate);
  const improvement = new Float64Array(graph.edgeCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (currentUses[edge] === candidateUses[edge]) continue;
    improvement[placeOf(edge)] += gains.gain(edge, candidateUses[edge]) - gains.gain(edge, currentUses[edge]);
  }
  const isTaken = new Uint8Array(graph.edgeCount).map((_, edge) => Number(improvement[placeOf(edge)] >= 0));
  return current.map((matching, index) => splice(matching, candidate[index], isTaken));
}

/** Trades a random half of the exchanges between the first solution and another, which then comes second. */
export function tradeAtRandom(
  { graph, solutions }: Piece,
  [first, ...others]: readonly Matching[],
  random: Random,
): Matching[] {
  if (others.length === 0) return [first];
  const [partner] = others.splice(random.below(others.length), 1);
  const isTraded = new Uint8Array(graph.edgeCount);
  for (const edges of solutions.exchanges(first, partner))
    if (random.below(2)) for (const edge of edges) isTraded[edge] = 1;
  return [splice(first, partner, isTraded), splice(partner, first, isTraded), ...others];
}
