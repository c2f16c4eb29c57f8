import type { Graph } from '@divmatch/graph';

const FLAT_GROWTH = 6;

/**
 * A quick guess that a connected graph is like a random one. In a graph that can be laid out flat, one
 * layer of a breadth-first search closes about sqrt(c) of its c independent cycles; in a random one, a fixed
 * part of them. O(n + m).
 */
export function expandsFast({ vertexCount, edgeCount, adjacencyStart, neighbors }: Graph): boolean {
  const depths = new Int32Array(vertexCount).fill(-1);
  const closedCycles = new Int32Array(vertexCount);
  const queue = [0];
  depths[0] = 0;
  for (const vertex of queue) {
    const depth = depths[vertex];
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const neighbor = neighbors[slot];
      if (depths[neighbor] < 0) {
        depths[neighbor] = depth + 1;
        queue.push(neighbor);
      } else if (depths[neighbor] > depth || (depths[neighbor] === depth && neighbor > vertex)) {
        closedCycles[depth]++;
      }
    }
  }
  const cycleCount = edgeCount - vertexCount + 1;
  return closedCycles.some((count) => count > FLAT_GROWTH * Math.sqrt(cycleCount));
}
