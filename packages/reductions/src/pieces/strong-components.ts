import type { Graph } from '@divmatch/graph';

/**
 * Marks edges that are in no perfect matching of the `covered` vertices, which `mate` matches perfectly.
 * With an arc u -> mate(v) for each edge uv, an alternating cycle through uv is a directed cycle through
 * that arc, so an arc between two strong components is useless. On bipartite graphs no other edge is.
 * Tarjan's algorithm, O(n + m).
 */
export function dropAcrossStrongComponents(
  { vertexCount, adjacencyStart, neighbors, incidentEdges }: Graph,
  covered: readonly number[],
  mate: Int32Array,
  unused: Uint8Array,
): void {
  const order = new Int32Array(vertexCount);
  // The lowest order reached while a vertex is open; afterwards its component's id, above every order.
  const low = new Int32Array(vertexCount);
  const nextSlot = adjacencyStart.slice();
  const open: number[] = [];
  const path: number[] = [];
  let visited = 0;
  const enter = (vertex: number) => {
    order[vertex] = low[vertex] = ++visited;
    open.push(vertex);
    path.push(vertex);
  };
  for (const root of covered) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const slot = nextSlot[vertex];
      if (slot < adjacencyStart[vertex + 1]) {
        const head = unused[incidentEdges[slot]] ? vertex : mate[neighbors[slot]];
        if (order[head] === 0) {
          enter(head);
        } else {
          low[vertex] = Math.min(low[vertex], low[head]);
          nextSlot[vertex]++;
        }
        continue;
      }
      path.pop();
      if (low[vertex] !== order[vertex]) continue;
      for (let member = -1; member !== vertex;) {
        member = open.pop() as number;
        low[member] = vertexCount + 1 + vertex;
      }
    }
  }
  for (const vertex of covered) {
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const edge = incidentEdges[slot];
      if (!unused[edge] && low[vertex] !== low[mate[neighbors[slot]]]) unused[edge] = 1;
    }
  }
}
