import { createGraph, type Graph } from '@divmatch/graph';
import { maximumMatching, maxWeightMatching } from '@divmatch/matching';

/** In an odd circle, three mutual neighbours without whom all others can be paired. At most two matchings a vertex. */
export function findTrio(circle: Graph): number[] | undefined {
  const { vertexCount, from, to, adjacencyStart, neighbors } = circle;
  const isNeighbor = new Uint8Array(vertexCount);
  const closesTrio = (edge: number) => isNeighbor[from[edge]] & isNeighbor[to[edge]];
  for (let third = 0; third < vertexCount; third++) {
    isNeighbor.fill(0);
    for (let slot = adjacencyStart[third]; slot < adjacencyStart[third + 1]; slot++)
      isNeighbor[neighbors[slot]] = 1;
    if (!from.some((_, edge) => closesTrio(edge))) continue;
    const edges = Int32Array.from(from.keys()).filter((edge) => from[edge] !== third && to[edge] !== third);
    const others = createGraph({
      vertexCount,
      from: edges.map((edge) => from[edge]),
      to: edges.map((edge) => to[edge]),
      weights: edges.map(closesTrio),
    });
    const trioIn = ({ mate }: { mate: Int32Array }) => {
      const host = mate.findIndex(
        (partner, vertex) => partner >= 0 && isNeighbor[partner] + isNeighbor[vertex] === 2,
      );
      return host < 0 ? undefined : [host, mate[host], third];
    };
    const trio = trioIn(maximumMatching(others)) ?? trioIn(maxWeightMatching(others, { kind: 'maximum' }));
    if (trio) return trio;
  }
  return undefined;
}
