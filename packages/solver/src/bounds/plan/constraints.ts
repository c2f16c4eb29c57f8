import type { Graph } from '@divmatch/graph';
import type { Blossoms } from '../../prepare/budget.js';
import { sumAt } from '../../prepare/edge-sets.js';
import type { Matchings } from '../../prepare/matchings.js';
import { isFull, type Limit } from '../../prepare/solutions.js';
import { costlySets } from './costly-sets.js';

/**
 * What limits the edge uses of `count` matchings, each limit with its dual: at most `count` uses at a vertex,
 * and `count · size` inside an odd set. A dual is at least 0, unless every matching meets its limit.
 */
export class Constraints {
  /** How many limits each edge is in. */
  readonly countOf: Float64Array;
  readonly vertexDuals: Float64Array;
  private readonly graph: Graph;
  private readonly isCovered: Uint8Array;
  private readonly sets: { edges: Int32Array; size: number; isFull: boolean; dual: number }[] = [];
  private readonly knownSets = new Set<string>();

  constructor(matchings: Matchings, blossoms: Blossoms | undefined) {
    const graph = (this.graph = matchings.graph);
    const isPaidFor = (vertex: number) => blossoms?.isTight && blossoms.duals[blossoms.nodeOf[vertex]] > 0;
    this.isCovered = new Uint8Array(graph.vertexCount).map((_, vertex) =>
      matchings.mustCover(vertex) || isPaidFor(vertex) ? 1 : 0,
    );
    this.vertexDuals = new Float64Array(graph.vertexCount);
    this.countOf = new Float64Array(graph.edgeCount).fill(2);
    this.add(matchings.fullSets);
    if (blossoms) this.add(costlySets(graph, blossoms));
  }

  /** Returns how many of the sets are new. */
  add(sets: readonly Limit[]): number {
    const before = this.sets.length;
    for (const set of sets) {
      const { edges } = set;
      const key = edges.join();
      if (this.knownSets.has(key)) continue;
      this.knownSets.add(key);
      this.sets.push({ edges, size: set.most, isFull: isFull(set), dual: 0 });
      for (const edge of edges) this.countOf[edge]++;
    }
    return this.sets.length - before;
  }

  /** Adds to each edge's entry the duals of its sets. */
  chargeSets(charges: Float64Array): void {
    for (const { edges, dual } of this.sets) {
      if (dual !== 0) for (let place = 0; place < edges.length; place++) charges[edges[place]] += dual;
    }
  }

  /** Adds the duals of the limits that a matching may leave unmet, each cut off at `most`. */
  chargeOpen(charges: Float64Array, most: number): void {
    const { from, to } = this.graph;
    const open = this.vertexDuals.map((dual, vertex) => (this.isCovered[vertex] ? 0 : Math.min(most, dual)));
    for (let edge = 0; edge < charges.length; edge++) charges[edge] += open[from[edge]] + open[to[edge]];
    for (const { edges, dual, isFull } of this.sets) {
      if (!isFull) for (const edge of edges) charges[edge] += Math.min(most, dual);
    }
  }

  /** No matching is charged more than this. `magnitude` is the same sum without its signs. */
  mostCharged(): { total: number; magnitude: number } {
    let [total, magnitude] = [0, 0];
    const add = (term: number) => {
      total += term;
      magnitude += Math.abs(term);
    };
    this.vertexDuals.forEach(add);
    for (const { dual, size } of this.sets) add(dual * size);
    return { total, magnitude };
  }

  /**
   * Moves each dual by `stride` times the mean excess of `uses` over its edges, and `reach` times as far. `loads`
   * has the total of `uses` at each vertex.
   */
  moveDuals(uses: Float64Array, loads: Float64Array, count: number, stride: number, reach: number): void {
    const { vertexDuals, isCovered } = this;
    const { adjacencyStart } = this.graph;
    for (let vertex = 0; vertex < loads.length; vertex++) {
      const degree = adjacencyStart[vertex + 1] - adjacencyStart[vertex] || 1;
      const moved = vertexDuals[vertex] + (stride * (loads[vertex] - count)) / degree;
      const allowed = moved + (1 - isCovered[vertex]) * positivePart(-moved);
      vertexDuals[vertex] += reach * (allowed - vertexDuals[vertex]);
    }
    for (const set of this.sets) {
      const moved = set.dual + (stride * (sumAt(uses, set.edges) - count * set.size)) / set.edges.length;
      set.dual += reach * ((set.isFull ? moved : positivePart(moved)) - set.dual);
    }
  }

  /** Returns what brings back the present duals. */
  checkpoint(): () => void {
    const atVertices = this.vertexDuals.slice();
    const inSets = this.sets.map(({ dual }) => dual);
    return () => {
      this.vertexDuals.set(atVertices);
      this.sets.forEach((set, index) => (set.dual = inSets[index] ?? 0));
    };
  }

  /** The change must keep signs. */
  changeDuals(change: (dual: number) => number): void {
    this.vertexDuals.set(this.vertexDuals.map(change));
    for (const set of this.sets) set.dual = change(set.dual);
  }

  /** For each edge, how far the next of `count` matchings must fill its limits, since the others cannot. */
  urgencies(uses: Float64Array, count: number): Float64Array {
    const { from, to } = this.graph;
    const urgency = (room: number) => Math.max(0, Math.min(1, 1 - room));
    const loads = new Float64Array(this.graph.vertexCount);
    uses.forEach((use, edge) => {
      loads[from[edge]] += use;
      loads[to[edge]] += use;
    });
    const atVertex = loads.map((load, vertex) => (this.isCovered[vertex] ? 0 : urgency(count - load)));
    const urgencies = uses.map(
      (use, edge) => urgency(count - use) + atVertex[from[edge]] + atVertex[to[edge]],
    );
    for (const { edges, size, isFull } of this.sets) {
      const inSet = isFull ? 0 : urgency(count * size - sumAt(uses, edges));
      for (const edge of edges) urgencies[edge] += inSet;
    }
    return urgencies;
  }
}

/** Math.max(0, value) without a branch, which in these loops is three times as fast. */
export function positivePart(value: number): number {
  return (value + Math.abs(value)) * 0.5;
}
