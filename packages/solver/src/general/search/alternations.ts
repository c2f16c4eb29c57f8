import { forEachEdgeApart, type Matching } from '@divmatch/diversity';
import type { Graph, Random } from '@divmatch/graph';

/**
 * Deals the alternating paths and cycles between two matchings into at most `most` bundles of ascending
 * edges. Toggling any bundles in either matching gives a matching, and a maximum one where both were.
 */
export function bundlesBetween(
  graph: Graph,
  first: Matching,
  second: Matching,
  most: number,
  random: Random,
): Matching[] {
  const parent = Int32Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
  const find = (vertex: number) => {
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  const apart = toggle(first, second);
  for (const edge of apart) parent[find(graph.from[edge])] = find(graph.to[edge]);
  const roots = random.shuffle([...new Set(apart.map((edge) => find(graph.from[edge])))]);
  const bundleOf = new Map(roots.map((root, rank) => [root, rank % most]));
  const bundles = roots.slice(0, most).map((): number[] => []);
  for (const edge of apart) bundles[bundleOf.get(find(graph.from[edge])) ?? 0].push(edge);
  return bundles.map((edges) => new Int32Array(edges));
}

/** The edges in exactly one of two ascending lists. */
export function toggle(first: Matching, second: Matching): Matching {
  const edges = new Int32Array(first.length + second.length);
  let size = 0;
  forEachEdgeApart(first, second, (edge) => (edges[size++] = edge));
  return edges.slice(0, size);
}
