import { connectedComponents, type Graph } from '@divmatch/graph';
import { Rows } from './program.js';

const TOLERANCE = 1e-4;
const THRESHOLDS = [TOLERANCE, 0.2, 0.4];

/**
 * Rows that a fractional solution breaks: 2k + 1 vertices hold at most k edges of a matching. The sets tried
 * are the components of the fractional edges above each threshold. A set that is found binds all matchings.
 */
export function oddSetCuts(graph: Graph, count: number, solution: Float64Array): Rows {
  const { edgeCount, from, to } = graph;
  const cuts = new Rows();
  const seen = new Set<string>();
  for (let index = 0; index < count; index++) {
    const share = solution.subarray(index * edgeCount, (index + 1) * edgeCount);
    for (const threshold of THRESHOLDS) {
      const components = connectedComponents(
        graph,
        (edge) => share[edge] > threshold && share[edge] < 1 - TOLERANCE,
      );
      const { componentOf } = components;
      const sets = Array.from({ length: components.count }, () => ({ vertices: 0, edges: [] as number[] }));
      for (const component of componentOf) sets[component].vertices++;
      for (let edge = 0; edge < edgeCount; edge++) {
        if (componentOf[from[edge]] === componentOf[to[edge]]) sets[componentOf[from[edge]]].edges.push(edge);
      }
      for (const { vertices, edges } of sets) {
        const most = Math.floor(vertices / 2);
        if (edges.reduce((sum, edge) => sum + share[edge], 0) < most + 0.01 || seen.has(String(edges)))
          continue;
        seen.add(String(edges));
        for (let bound = 0; bound < count; bound++) {
          cuts.add(
            -Infinity,
            edges.map((edge) => [bound * edgeCount + edge, 1]),
            most,
          );
        }
      }
    }
  }
  return cuts;
}
