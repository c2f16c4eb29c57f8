import { VertexClass } from '../cardinality/alternating-forest.js';
import type { Blossoms } from './blossoms.js';

/**
 * Feasible duals and tight pairs to start from, in O(n + m). All of it needs `storedDual` to hold the vertex
 * duals themselves, as it does before the first tree grows.
 */
export class Start {
  /** In the order of the adjacency lists, so that a scan reads memory in a row. */
  readonly slotProfits: Float64Array;

  constructor(
    private readonly blossoms: Blossoms,
    private readonly profits: Float64Array,
  ) {
    this.slotProfits = new Float64Array(blossoms.graph.neighbors.length);
  }

  /**
   * Each vertex covers half of its best edge. Given `classes`, a barrier vertex covers all of it, and a
   * vertex with only such neighbours nothing: that is where a bonus for size would take their duals anyway.
   */
  fromScratch(classes: Uint8Array | undefined): void {
    const { blossoms, slotProfits, profits } = this;
    const { vertexCount, adjacencyStart, neighbors, incidentEdges } = blossoms.graph;
    const duals = blossoms.storedDual;
    blossoms.reset();
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let best = 0;
      let share = classes ? 0 : 0.5;
      for (let slot = adjacencyStart[vertex], end = adjacencyStart[vertex + 1]; slot < end; slot++) {
        slotProfits[slot] = profits[incidentEdges[slot]];
        if (slotProfits[slot] > best) best = slotProfits[slot];
        if (classes && classes[neighbors[slot]] !== VertexClass.Barrier) share = 0.5;
      }
      duals[vertex] = classes?.[vertex] === VertexClass.Barrier ? best : share * best;
    }
  }

  /** The least dual that covers the edges of a vertex in no blossom, but for `skipped`. */
  leastDual(vertex: number, skipped: number): number {
    const { adjacencyStart, neighbors, incidentEdges } = this.blossoms.graph;
    const { slotProfits } = this;
    const duals = this.blossoms.storedDual;
    let least = 0;
    for (let slot = adjacencyStart[vertex], end = adjacencyStart[vertex + 1]; slot < end; slot++) {
      const need = slotProfits[slot] - duals[neighbors[slot]];
      if (need > least && incidentEdges[slot] !== skipped) least = need;
    }
    return least;
  }

  /** Lowers an unmatched vertex's dual until an edge is tight, and matches such an edge if its other end is free. */
  lowerAndMatch(vertex: number): void {
    const { blossoms, slotProfits } = this;
    const { adjacencyStart, neighbors, incidentEdges } = blossoms.graph;
    const { storedDual: duals, matchArc, groupOf } = blossoms;
    const dual = (duals[vertex] = this.leastDual(vertex, -1));
    for (let slot = adjacencyStart[vertex], end = adjacencyStart[vertex + 1]; slot < end; slot++) {
      const neighbor = neighbors[slot];
      if (dual + duals[neighbor] !== slotProfits[slot] || matchArc[groupOf[neighbor]] >= 0) continue;
      matchArc[vertex] = blossoms.arcFrom(vertex, incidentEdges[slot]);
      blossoms.setMatch(groupOf[neighbor], matchArc[vertex] ^ 1);
      return;
    }
  }
}
