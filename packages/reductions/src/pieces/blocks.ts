import type { Graph } from '@divmatch/graph';

/**
 * Marks edges that are in no perfect matching of the `covered` vertices, and says whether it found any.
 * Removing a cut vertex leaves exactly one odd component, into which the vertex is always matched. So only
 * its edges in the block of its matched edge are of use. This settles every bridge too. O(n + m).
 */
export function dropAcrossBlocks(
  graph: Graph,
  covered: readonly number[],
  mate: Int32Array,
  unused: Uint8Array,
): boolean {
  const { adjacencyStart, neighbors, incidentEdges } = graph;
  const blockBetween = findBlocks(graph, covered, unused);
  let dropped = false;
  for (const vertex of covered) {
    const matchedBlock = blockBetween(vertex, mate[vertex]);
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      if (unused[incidentEdges[slot]] || blockBetween(vertex, neighbors[slot]) === matchedBlock) continue;
      unused[incidentEdges[slot]] = 1;
      dropped = true;
    }
  }
  return dropped;
}

/** An edge is in the block of the depth-first tree's edge above its deeper end. */
function findBlocks(
  { vertexCount, adjacencyStart, neighbors, incidentEdges }: Graph,
  roots: readonly number[],
  unused: Uint8Array,
): (first: number, second: number) => number {
  const order = new Int32Array(vertexCount);
  const low = new Int32Array(vertexCount);
  const parent = new Int32Array(vertexCount);
  const nextSlot = adjacencyStart.slice();
  const preorder: number[] = [];
  for (const root of roots) {
    if (order[root] > 0) continue;
    order[root] = low[root] = preorder.push(root);
    parent[root] = -1;
    for (let vertex = root; vertex >= 0;) {
      const slot = nextSlot[vertex]++;
      if (slot === adjacencyStart[vertex + 1]) {
        const child = vertex;
        vertex = parent[child];
        if (vertex >= 0) low[vertex] = Math.min(low[vertex], low[child]);
      } else if (!unused[incidentEdges[slot]]) {
        const neighbor = neighbors[slot];
        if (order[neighbor] > 0) {
          low[vertex] = Math.min(low[vertex], order[neighbor]);
        } else {
          order[neighbor] = low[neighbor] = preorder.push(neighbor);
          parent[neighbor] = vertex;
          vertex = neighbor;
        }
      }
    }
  }
  const blockAbove = new Int32Array(vertexCount);
  for (const vertex of preorder) {
    const above = parent[vertex];
    blockAbove[vertex] = above < 0 || low[vertex] >= order[above] ? vertex : blockAbove[above];
  }
  return (first, second) => blockAbove[order[first] > order[second] ? first : second];
}
