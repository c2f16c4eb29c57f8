import type { EdgeGains, Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { VertexHeap } from './heap.js';

const LEFT = 0;
/** Which of an adjacency slot's two arcs are tight. */
const OUTWARD = 1;
const INWARD = 2;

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
  /** How many more units may flow. */
  unitsLeft = Infinity;
  private readonly room: Int32Array;
  private readonly potential: Float64Array;
  /** What the last unit cost. */
  sinkPotential = 0;
  private readonly firstCost: Float64Array;
  private readonly costRise: Float64Array;
  /** For each adjacency slot: the cost of the arc that leaves by it, or Infinity; its tight arcs; the slot back. */
  private readonly arcCost: Float64Array;
  private readonly tightArcs: Uint8Array;
  private readonly twin: Int32Array;
  private readonly distance: Float64Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly nextSlot: Int32Array;

  /** A vertex's `tolls` are paid by each unit through it, and are no part of the prices. */
  constructor(
    private readonly graph: Graph,
    private readonly sides: Uint8Array,
    private readonly gains: EdgeGains,
    scale: number,
    private readonly tolls = new Float64Array(graph.vertexCount),
  ) {
    const { vertexCount, edgeCount } = graph;
    this.uses = new Int32Array(edgeCount);
    this.room = new Int32Array(vertexCount).fill(gains.count);
    this.firstCost = gains.weights.map(
      (_, edge) => Math.round(-gains.nextGain(edge, 0) * scale) + this.tollOf(edge),
    );
    this.costRise = gains.weights.map((weight) => Math.round(2 * weight * scale));
    for (const cost of this.firstCost) this.sinkPotential = Math.min(this.sinkPotential, cost);
    this.potential = new Float64Array(vertexCount).map((_, vertex) => sides[vertex] * this.sinkPotential);
    const { adjacencyStart, incidentEdges } = graph;
    this.arcCost = new Float64Array(incidentEdges.length).fill(Infinity);
    this.tightArcs = new Uint8Array(incidentEdges.length);
    this.twin = new Int32Array(incidentEdges.length);
    const slotSum = new Int32Array(edgeCount);
    for (let slot = 0; slot < incidentEdges.length; slot++) slotSum[incidentEdges[slot]] += slot;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
        this.twin[slot] = slotSum[incidentEdges[slot]] - slot;
        if (sides[vertex] === LEFT) this.arcCost[slot] = this.firstCost[incidentEdges[slot]];
      }
    }
    this.distance = new Float64Array(vertexCount);
    this.level = new Int32Array(vertexCount);
    this.queue = new Int32Array(vertexCount);
    this.nextSlot = new Int32Array(vertexCount);
  }

  private tollOf(edge: number): number {
    return this.tolls[this.graph.from[edge]] + this.tolls[this.graph.to[edge]];
  }

  /** Sends a unit along a tight arc. The way back is then tight, and the next unit costs more unless the edge weighs nothing. */
  private push(tail: number, slot: number): void {
    const { arcCost, tightArcs, uses } = this;
    const edge = this.graph.incidentEdges[slot];
    const isForward = this.sides[tail] === LEFT;
    uses[edge] += isForward ? 1 : -1;
    arcCost[this.twin[slot]] = -arcCost[slot];
    const isFull = uses[edge] === (isForward ? this.gains.count : 0);
    arcCost[slot] = isFull ? Infinity : arcCost[slot] + this.costRise[edge];
    const staysTight = !isFull && this.costRise[edge] === 0;
    tightArcs[slot] = staysTight ? INWARD | OUTWARD : INWARD;
    tightArcs[this.twin[slot]] = staysTight ? INWARD | OUTWARD : OUTWARD;
  }

  /** Sends units while they cost less than `costLimit`. False where the run, or `mostPasses` over the graph, ended first. */
  async fill(costLimit: number, run: Run, mostPasses = Infinity): Promise<boolean> {
    let passes = 0;
    while (this.tightenPaths(costLimit)) {
      do {
        if (++passes > mostPasses || !(await run.proceed())) return false;
      } while (this.augment());
    }
    return true;
  }

  /** Dijkstra: makes the cheapest augmenting paths tight. False where none costs less than `costLimit`. */
  private tightenPaths(costLimit: number): boolean {
    const { vertexCount, adjacencyStart, neighbors } = this.graph;
    const { distance, sides, room, potential, arcCost, tightArcs } = this;
    if (this.unitsLeft === 0) return false;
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
        const reached = key + (arcCost[slot] + potential[tail] - potential[head]);
        if (reached >= distance[head] || reached >= nearestSink) continue;
        distance[head] = reached;
        if (room[head] > 0) nearestSink = reached;
        else heap.push(reached, head);
      }
    }
    if (nearestSink === Infinity) return false;
    for (let vertex = 0; vertex < vertexCount; vertex++)
      potential[vertex] += Math.min(distance[vertex], nearestSink);
    tightArcs.fill(0);
    for (let tail = 0; tail < vertexCount; tail++) {
      for (let slot = adjacencyStart[tail]; slot < adjacencyStart[tail + 1]; slot++) {
        if (arcCost[slot] === Infinity || arcCost[slot] + potential[tail] !== potential[neighbors[slot]])
          continue;
        tightArcs[slot] |= OUTWARD;
        tightArcs[this.twin[slot]] |= INWARD;
      }
    }
    this.sinkPotential += nearestSink;
    return nearestSink < farthest;
  }

  /** One blocking flow along tight arcs, a unit a path. False where there is no tight path. */
  private augment(): boolean {
    const { adjacencyStart, neighbors } = this.graph;
    const { level, nextSlot, room, tightArcs, queue: path } = this;
    if (this.unitsLeft === 0 || !this.assignLevels()) return false;
    for (let source = 0; source < level.length; source++) {
      if (level[source] < 0 || this.sides[source] !== LEFT) continue;
      path[0] = source;
      for (let depth = 0; depth >= 0 && room[source] > 0 && this.unitsLeft > 0;) {
        const tail = path[depth];
        if (level[tail] === 0 && room[tail] > 0) {
          this.unitsLeft--;
          room[source]--;
          room[tail]--;
          for (let at = 0; at < depth; at++) this.push(path[at], nextSlot[path[at]]);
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
        if (tightArcs[slot] & OUTWARD && level[head] >= 0 && level[head] === level[tail] - 1)
          path[++depth] = head;
        else nextSlot[tail]++;
      }
    }
    return true;
  }

  /** A level is the number of tight arcs to a right vertex with room, so a descent seldom meets a dead end. */
  private assignLevels(): boolean {
    const { vertexCount, adjacencyStart, neighbors } = this.graph;
    const { level, queue, room, sides, tightArcs } = this;
    let queued = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.nextSlot[vertex] = adjacencyStart[vertex];
      level[vertex] = sides[vertex] !== LEFT && room[vertex] > 0 ? 0 : -1;
      if (level[vertex] === 0) queue[queued++] = vertex;
    }
    let reachesSource = false;
    for (let index = 0; index < queued; index++) {
      const head = queue[index];
      for (let slot = adjacencyStart[head]; slot < adjacencyStart[head + 1]; slot++) {
        const tail = neighbors[slot];
        if (!(tightArcs[slot] & INWARD) || level[tail] >= 0) continue;
        level[tail] = level[head] + 1;
        queue[queued++] = tail;
        reachesSource ||= room[tail] > 0;
      }
    }
    return reachesSource;
  }

  /** The potentials as edge prices, at which the price bound meets the finished flow's gain. */
  prices(): Float64Array {
    const { from, to } = this.graph;
    return this.firstCost.map((firstCost, edge) => {
      const rise = this.potential[to[edge]] - this.potential[from[edge]];
      const lastCost = firstCost + (this.gains.count - 1) * this.costRise[edge];
      const price = this.sides[from[edge]] === LEFT ? rise : -rise;
      return Math.min(lastCost, Math.max(firstCost, price)) - this.tollOf(edge);
    });
  }
}
