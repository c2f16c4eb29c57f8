import type { Graph } from '@divmatch/graph';

/** Every matching of the kind, as ascending edge ids. Shares no code with the algorithms that it checks. */
export function allMatchings(graph: Graph, kind: 'any' | 'maximum' | 'perfect'): number[][] {
  let matchings: { edges: number[]; covered: bigint }[] = [{ edges: [], covered: 0n }];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (graph.from[edge] === graph.to[edge]) continue;
    const ends = (1n << BigInt(graph.from[edge])) | (1n << BigInt(graph.to[edge]));
    const extended = matchings
      .filter(({ covered }) => (covered & ends) === 0n)
      .map(({ edges, covered }) => ({ edges: [...edges, edge], covered: covered | ends }));
    matchings = matchings.concat(extended);
  }
  const all = matchings.map(({ edges }) => edges);
  if (kind === 'any') return all;
  const size =
    kind === 'perfect' ? graph.vertexCount / 2 : all.reduce((most, { length }) => Math.max(most, length), 0);
  return all.filter(({ length }) => length === size);
}

/** How many edges are in exactly one of the two matchings. */
export function edgesApart(first: Iterable<number>, second: Iterable<number>): number {
  const apart = new Set(first);
  for (const edge of second) if (!apart.delete(edge)) apart.add(edge);
  return apart.size;
}

/** The greatest `score` over all multisets of `count` candidates; -Infinity where there is none. */
export function bestChoice<Item>(
  candidates: readonly Item[],
  count: number,
  score: (chosen: Item[]) => number,
): number {
  const extend = (chosen: Item[], first: number): number => {
    if (chosen.length === count) return score(chosen);
    let best = -Infinity;
    for (let next = first; next < candidates.length; next++) {
      best = Math.max(best, extend([...chosen, candidates[next]], next));
    }
    return best;
  };
  return extend([], 0);
}

/** The greatest symmetric difference of two matchings of the kind; -Infinity where there is none. */
export function bestPairDistance(graph: Graph, kind: 'any' | 'maximum' | 'perfect'): number {
  return bestChoice(allMatchings(graph, kind), 2, ([first, second]) => edgesApart(first, second));
}
