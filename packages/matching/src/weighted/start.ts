import type { Blossoms } from './blossoms.js';

/**
 * Feasible duals and a matching of tight edges, in O(n + m). Each dual starts at half the vertex's best
 * profit, and is then lowered until an edge is tight, which is matched if its other end is free.
 * Unmatched vertices end with even duals: then the slack between two trees can always be halved.
 */
export function startGreedily(blossoms: Blossoms, slotProfits: Float64Array): void {
  const { vertexCount, adjacencyStart, neighbors, incidentEdges } = blossoms.graph;
  const { storedDual: duals, matchArc } = blossoms;
  blossoms.reset();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let best = 0;
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      if (slotProfits[slot] > best) best = slotProfits[slot];
    }
    duals[vertex] = best / 2;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (matchArc[vertex] >= 0) continue;
    let needed = 0;
    let freeSlot = -1;
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const need = slotProfits[slot] - duals[neighbors[slot]];
      if (need > needed) {
        needed = need;
        freeSlot = -1;
      }
      if (need === needed && freeSlot < 0 && matchArc[neighbors[slot]] < 0) freeSlot = slot;
    }
    duals[vertex] = needed;
    if (freeSlot < 0) continue;
    matchArc[vertex] = blossoms.arcFrom(vertex, incidentEdges[freeSlot]);
    matchArc[neighbors[freeSlot]] = matchArc[vertex] ^ 1;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++)
    if (matchArc[vertex] < 0) duals[vertex] += duals[vertex] % 2;
}
