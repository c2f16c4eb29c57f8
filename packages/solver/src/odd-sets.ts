import { connectedComponents, type Graph } from '@divmatch/graph';
import { gallaiEdmonds, VertexClass } from '@divmatch/matching';

/** The edges inside an odd set of vertices. A matching has at most `size` of them. */
export interface OddSet {
  readonly edges: Int32Array;
  readonly size: number;
  /** Whether every admitted matching has just that many. */
  readonly isFull: boolean;
}

/** The components of three, five or more vertices under `keepEdge`, each with all the edges inside it. */
export function oddComponents(graph: Graph, keepEdge: (edge: number) => boolean): OddSet[] {
  const { count, componentOf } = connectedComponents(graph, keepEdge);
  const memberCounts = new Int32Array(count);
  for (const component of componentOf) memberCounts[component]++;
  const edgeLists = new Map<number, number[]>();
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const component = componentOf[graph.from[edge]];
    const members = memberCounts[component];
    if (members === 1 || members % 2 === 0 || component !== componentOf[graph.to[edge]]) continue;
    if (!edgeLists.get(component)?.push(edge)) edgeLists.set(component, [edge]);
  }
  return Array.from(edgeLists, ([component, edges]) => ({
    edges: new Int32Array(edges),
    size: memberCounts[component] >> 1,
    isFull: false,
  }));
}

/** By Gallai and Edmonds: the vertices that every maximum matching covers, and the sets that it fills. */
export function maximumStructure(graph: Graph) {
  const { size, classes } = gallaiEdmonds(graph);
  const isCovered = Uint8Array.from(classes, (found) => Number(found !== VertexClass.Deficient));
  const deficient = oddComponents(
    graph,
    (edge) => !isCovered[graph.from[edge]] && !isCovered[graph.to[edge]],
  );
  return { size, classes, isCovered, oddSets: deficient.map((set): OddSet => ({ ...set, isFull: true })) };
}
