import type { Blossoms } from './blossoms.js';

/** A solution under other profits, without its blossoms. */
export interface EarlierSolution {
  readonly matchedEdge: Int32Array;
  /** Each vertex's dual, and half those of the blossoms around it. */
  readonly flatDuals: Float64Array;
}

/** Feasible duals and a matching of tight edges to start from, in O(n + m). */
export class Start {
  /** In the order of the adjacency lists, so that a scan reads memory in a row. */
  readonly slotProfits: Float64Array;

  constructor(
    private readonly blossoms: Blossoms,
    private readonly profits: Float64Array,
  ) {
    this.slotProfits = new Float64Array(blossoms.graph.neighbors.length);
  }

  prepare(earlier: EarlierSolution | undefined): void {
    const { blossoms, slotProfits, profits } = this;
    const { vertexCount, incidentEdges } = blossoms.graph;
    const { storedDual: duals, matchArc } = blossoms;
    for (let slot = 0; slot < slotProfits.length; slot++) slotProfits[slot] = profits[incidentEdges[slot]];
    blossoms.reset();
    if (earlier) this.repair(earlier);
    else this.halveBestProfits();
    for (let vertex = 0; vertex < vertexCount; vertex++) if (matchArc[vertex] < 0) this.lowerAndMatch(vertex);
    // With even duals at the roots, the slack between two trees can always be halved.
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if (matchArc[vertex] < 0) duals[vertex] += duals[vertex] % 2;
  }

  private halveBestProfits(): void {
    const { graph, storedDual: duals } = this.blossoms;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      let best = 0;
      for (let slot = graph.adjacencyStart[vertex]; slot < graph.adjacencyStart[vertex + 1]; slot++) {
        if (this.slotProfits[slot] > best) best = this.slotProfits[slot];
      }
      duals[vertex] = best / 2;
    }
  }

  /** Gives each vertex in turn a dual that covers its edges. A pair stays where its edge can be tight. */
  private repair({ matchedEdge, flatDuals }: EarlierSolution): void {
    const { blossoms, profits } = this;
    const { graph, storedDual: duals, matchArc } = blossoms;
    duals.set(flatDuals);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const edge = matchedEdge[vertex];
      if (edge < 0) duals[vertex] = this.leastDual(vertex, -1);
      if (edge < 0 || graph.from[edge] !== vertex) continue;
      const mate = graph.to[edge];
      const least = this.leastDual(vertex, edge);
      const mateLeast = this.leastDual(mate, edge);
      if (least + mateLeast > profits[edge]) {
        duals[vertex] = least;
        duals[mate] = this.leastDual(mate, -1);
        continue;
      }
      const fairShare = Math.floor((profits[edge] + duals[vertex] - duals[mate]) / 2);
      duals[vertex] = Math.min(Math.max(fairShare, least), profits[edge] - mateLeast);
      duals[mate] = profits[edge] - duals[vertex];
      // A parallel edge was measured against the old duals, which have now both moved.
      const stillCovered = this.leastDual(mate, -1);
      if (stillCovered > duals[mate]) {
        duals[mate] = stillCovered;
        continue;
      }
      matchArc[vertex] = 2 * edge;
      matchArc[mate] = 2 * edge + 1;
    }
  }

  /** The least dual that covers the vertex's edges, but for `skipped`. */
  private leastDual(vertex: number, skipped: number): number {
    const { adjacencyStart, neighbors, incidentEdges } = this.blossoms.graph;
    const duals = this.blossoms.storedDual;
    let least = 0;
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const need = this.slotProfits[slot] - duals[neighbors[slot]];
      if (need > least && incidentEdges[slot] !== skipped) least = need;
    }
    return least;
  }

  /** Lowers the dual until an edge is tight, and matches such an edge if its other end is free. */
  private lowerAndMatch(vertex: number): void {
    const { blossoms, slotProfits } = this;
    const { adjacencyStart, neighbors, incidentEdges } = blossoms.graph;
    const { storedDual: duals, matchArc } = blossoms;
    duals[vertex] = this.leastDual(vertex, -1);
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const neighbor = neighbors[slot];
      if (matchArc[neighbor] >= 0 || duals[vertex] + duals[neighbor] !== slotProfits[slot]) continue;
      matchArc[vertex] = blossoms.arcFrom(vertex, incidentEdges[slot]);
      matchArc[neighbor] = matchArc[vertex] ^ 1;
      return;
    }
  }
}
