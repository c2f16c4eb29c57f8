import { degree, type Graph } from '@divmatch/graph';

/**
 * A maximal matching that is nearly maximum on sparse graphs, as each vertex's matched edge or -1.
 * A vertex with one free neighbour left is matched first, which is never wrong. O(n + m).
 */
export function karpSipser(graph: Graph): Int32Array {
  const { vertexCount, adjacencyStart, neighbors, incidentEdges } = graph;
  const matchedEdge = new Int32Array(vertexCount).fill(-1);
  const freeDegree = new Int32Array(vertexCount);
  const pendant: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    freeDegree[vertex] = degree(graph, vertex);
    if (freeDegree[vertex] === 1) pendant.push(vertex);
  }
  const withdraw = (vertex: number) => {
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      if (--freeDegree[neighbors[slot]] === 1) pendant.push(neighbors[slot]);
    }
  };
  for (let next = 0; next < vertexCount || pendant.length > 0;) {
    const vertex = pendant.pop() ?? next++;
    if (matchedEdge[vertex] >= 0 || freeDegree[vertex] === 0) continue;
    let bestSlot = -1;
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      if (matchedEdge[neighbors[slot]] >= 0) continue;
      if (bestSlot < 0 || freeDegree[neighbors[slot]] < freeDegree[neighbors[bestSlot]]) bestSlot = slot;
    }
    matchedEdge[vertex] = matchedEdge[neighbors[bestSlot]] = incidentEdges[bestSlot];
    withdraw(vertex);
    withdraw(neighbors[bestSlot]);
  }
  return matchedEdge;
}
