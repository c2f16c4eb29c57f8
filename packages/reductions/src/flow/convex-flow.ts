import type { EdgeGains } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { VertexHeap } from './heap.js';

const LEFT = 0;

/**
 * A cheapest flow from the left side to the right, in which each vertex carries at most `gains.count`
 * units, and each use of an edge costs minus its gain, so more than the use before. Primal-dual:
 *
 * - every residual arc u -> v has cost + potential(u) - potential(v) >= 0;
 * - left vertices with room have the potential 0, and right ones with room all have `sinkPotential`.
 *
 * Costs are whole numbers of 1 / scale, so "tight" is exact.
 */
export class ConvexFlow {
  readonly uses: Int32Array;
  private readonly room: Int32Array;
  private readonly potential: Float64Array;
  private sinkPotential = 0;
  private readonly firstCost: Float64Array;
  private readonly costRise: Float64Array;
  private readonly distance: Float64Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly nextSlot: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly sides: Uint8Array,
    private readonly gains: EdgeGains,
    scale: number,
  ) {
    const { vertexCount, edgeCount } = graph;
    this.uses = new Int32Array(edgeCount);
    this.room = new Int32Array(vertexCount).fill(gains.count);
    this.firstCost = gains.weights.map((_, edge) => Math.round(-gains.nextGain(edge, 0) * scale));
    this.costRise = gains.weights.map((weight) => Math.round(2 * weight * scale));
    for (const cost of this.firstCost) this.sinkPotential = Math.min(this.sinkPotential, cost);
    this.potential = new Float64Array(vertexCount).map((_, vertex) => sides[vertex] * this.sinkPotential);
    this.distance = new Float64Array(vertexCount);
    this.level = new Int32Array(vertexCount);
    this.queue = new Int32Array(vertexCount);
    this.nextSlot = new Int32Array(vertexCount);
  }

  /** Of the arc along `edge` that leaves `tail`; Infinity where there is none. */
  private reducedCost(tail: number, head: number, edge: number): number {
    const use = this.uses[edge] - this.sides[tail];
    if (use < 0 || use === this.gains.count) return Infinity;
    const cost = this.firstCost[edge] + use * this.costRise[edge];
    return (this.sides[tail] === LEFT ? cost : -cost) + this.potential[tail] - this.potential[head];
  }

  /** Dijkstra: makes the cheapest augmenting paths tight. False where none costs less than `costLimit`. */
  tightenPaths(costLimit: number): boolean {
    const { vertexCount, adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { distance, sides, room, potential } = this;
    const heap = new VertexHeap();
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      distance[vertex] = sides[vertex] === LEFT && room[vertex] > 0 ? 0 : Infinity;
      if (distance[vertex] === 0) heap.push(0, vertex);
    }
    const farthest = costLimit - this.sinkPotential;
    let nearestSink = farthest;
    while (heap.leastKey < nearestSink) {
      const key = heap.leastKey;
      const tail = heap.pop();
      if (key > distance[tail]) continue;
      for (let slot = adjacencyStart[tail]; slot < adjacencyStart[tail + 1]; slot++) {
        const head = neighbors[slot];
        const reached = key + this.reducedCost(tail, head, incidentEdges[slot]);
        if (reached >= distance[head] || reached >= nearestSink) continue;
        distance[head] = reached;
        if (room[head] > 0) nearestSink = reached;
        else heap.push(reached, head);
      }
    }
    if (nearestSink === Infinity) return false;
    for (let vertex = 0; vertex < vertexCount; vertex++)
      potential[vertex] += Math.min(distance[vertex], nearestSink);
    this.sinkPotential += nearestSink;
    return nearestSink < farthest;
  }

  /** One blocking flow along tight arcs, a unit a path. False where there is no tight path. */
  augment(): boolean {
    const { adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { level, nextSlot, room, sides, uses, queue: path } = this;
    if (!this.assignLevels()) return false;
    for (let source = 0; source < level.length; source++) {
      if (level[source] !== 0) continue;
      path[0] = source;
      for (let depth = 0; depth >= 0 && room[source] > 0;) {
        const tail = path[depth];
        if (depth > 0 && room[tail] > 0) {
          room[source]--;
          room[tail]--;
          for (const vertex of path.subarray(0, depth)) {
            uses[incidentEdges[nextSlot[vertex]]] += sides[vertex] === LEFT ? 1 : -1;
          }
          depth = 0;
          continue;
        }
        const slot = nextSlot[tail];
        if (slot === adjacencyStart[tail + 1]) {
          level[tail] = -1;
          depth--;
          continue;
        }
        const head = neighbors[slot];
        if (level[head] === depth + 1 && this.reducedCost(tail, head, incidentEdges[slot]) === 0)
          path[++depth] = head;
        else nextSlot[tail]++;
      }
    }
    return true;
  }

  private assignLevels(): boolean {
    const { vertexCount, adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { level, queue, room, sides } = this;
    let queued = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.nextSlot[vertex] = adjacencyStart[vertex];
      level[vertex] = sides[vertex] === LEFT && room[vertex] > 0 ? 0 : -1;
      if (level[vertex] === 0) queue[queued++] = vertex;
    }
    let reachesSink = false;
    for (let index = 0; index < queued; index++) {
      const tail = queue[index];
      for (let slot = adjacencyStart[tail]; slot < adjacencyStart[tail + 1]; slot++) {
        const head = neighbors[slot];
        if (level[head] >= 0 || this.reducedCost(tail, head, incidentEdges[slot]) !== 0) continue;
        level[head] = level[tail] + 1;
        queue[queued++] = head;
        reachesSink ||= room[head] > 0;
      }
    }
    return reachesSink;
  }

  /** The potentials as edge prices, at which the price bound meets the finished flow's gain. */
  prices(): Float64Array {
    const { from, to } = this.graph;
    return this.firstCost.map((firstCost, edge) => {
      const rise = this.potential[to[edge]] - this.potential[from[edge]];
      const lastCost = firstCost + (this.gains.count - 1) * this.costRise[edge];
      return Math.min(lastCost, Math.max(firstCost, this.sides[from[edge]] === LEFT ? rise : -rise));
    });
  }
}
