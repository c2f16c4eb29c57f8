import { connectedComponents, type Graph } from '@divmatch/graph';

/** The components of odd size that are left when the barrier is removed. */
export function oddComponentsWithout(graph: Graph, barrier: Iterable<number>): number[][] {
  const isRemoved = new Uint8Array(graph.vertexCount);
  for (const vertex of barrier) isRemoved[vertex] = 1;
  const isKept = (edge: number) => !isRemoved[graph.from[edge]] && !isRemoved[graph.to[edge]];
  const { count, componentOf } = connectedComponents(graph, isKept);
  const components = Array.from({ length: count }, (): number[] => []);
  componentOf.forEach((component, vertex) => isRemoved[vertex] || components[component].push(vertex));
  return components.filter(({ length }) => length % 2 === 1);
}
