import { edgeUses, type Matching } from '@divmatch/diversity';
import { connectedComponents, type Graph } from '@divmatch/graph';
import { NO_EDGE, type CoverModel } from './cover-model.js';

/**
 * A small relaxation of a model. Only the ends of shared edges and their neighbours stay as they are, and all other
 * vertices are merged along the edges of their regions.
 */
export function roughModel(
  { options, regions }: CoverModel,
  graph: Graph,
  matchings: readonly Matching[],
): CoverModel {
  const { from, to, adjacencyStart, neighbors } = graph;
  const stays = new Uint8Array(graph.vertexCount);
  edgeUses(graph, matchings).forEach((uses, edge) => {
    for (const end of uses > 1 ? [from[edge], to[edge]] : [])
      for (const neighbor of neighbors.subarray(adjacencyStart[end], adjacencyStart[end + 1]))
        stays[neighbor] = 1;
  });
  const isMerged = (edge: number) =>
    !stays[from[edge]] && !stays[to[edge]] && regions[from[edge]] === regions[to[edge]];
  const { componentOf } = connectedComponents(graph, isMerged);
  const leaders: number[] = [];
  const leaderOf = componentOf.map((component, vertex) => (leaders[component] ??= vertex));
  const sizes = regions.map((_, item) => Number(item >= graph.vertexCount));
  for (const leader of leaderOf) sizes[leader]++;
  // Of the options that leave a merged vertex unmatched, one serves for all.
  const kept = options.filter(({ edge, items: [first] }) =>
    edge === NO_EDGE ? leaderOf[first] === first : leaderOf[from[edge]] !== leaderOf[to[edge]],
  );
  return {
    options: kept.map(({ edge, items }) => ({ edge, items: items.map((item) => leaderOf[item] ?? item) })),
    regions,
    sizes,
  };
}
