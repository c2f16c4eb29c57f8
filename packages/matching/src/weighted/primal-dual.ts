import { degree, type Graph } from '@divmatch/graph';
import { EVEN, FREE, ODD, type Blossoms } from './blossoms.js';
import { EventQueue } from './event-queue.js';
import { Trees } from './trees.js';

const STEPS_BETWEEN_POLLS = 8192;

/**
 * Edmonds' primal-dual algorithm for the matching of greatest profit.
 *
 *   maximise  sum profit(e)·x(e)   with  x(edges at v) <= 1,  x(edges inside B) <= (|B| - 1) / 2 for odd B
 *   minimise  sum y(v) + sum z(B)·(|B| - 1) / 2   with  y, z >= 0  and, for each edge uv,
 *             slack(uv) = y(u) + y(v) + sum of z(B) over B around both - profit(uv) >= 0
 *
 * Invariants: the duals are feasible; matched, tree and ring edges have no slack; each blossom is matched
 * inside but for its base. The matching is optimal once no unmatched vertex has y > 0: those are the roots.
 *
 * As the clock runs, y falls on even vertices and rises on odd ones, in all planted trees at once. Between
 * scans, the clock jumps to the next event. An event is scheduled no later than it is due, and is
 * checked when it comes up, so nothing is ever taken out of the queue. Its items are:
 *
 *   an even vertex    its y reaches 0             a free vertex   an edge from an even one gets tight
 *   an odd blossom    its z reaches 0             an edge         it gets tight between even groups
 */
export class PrimalDual {
  shouldStop: (() => boolean) | undefined;
  /** Scans and clock jumps so far: a measure of work that is the same on every machine. */
  steps = 0;
  private readonly graph: Graph;
  private readonly events: EventQueue;
  private readonly trees: Trees;
  /** For a free vertex: the edge that its event is about. */
  private readonly nearestEdge: Int32Array;
  /** A scan costs one more for each 2^edgeShift edges: a few times the mean degree, so that only hubs pay. */
  private readonly edgeShift: number;
  private hasRivals = false;

  /** The profits are even and whole. `slotProfits` has them in the order of the adjacency lists. */
  constructor(
    private readonly blossoms: Blossoms,
    private readonly profits: Float64Array,
    private readonly slotProfits: Float64Array,
  ) {
    this.graph = blossoms.graph;
    this.events = new EventQueue(blossoms.nodeCapacity + this.graph.edgeCount);
    this.trees = new Trees(blossoms, this.events);
    this.edgeShift = 33 - Math.clz32(this.graph.neighbors.length / this.graph.vertexCount);
    this.nearestEdge = new Int32Array(this.graph.vertexCount);
  }

  /** Grows one tree. Past `allowance` scans it is given up, but its dual steps stay. False where it was stopped. */
  growAlone(root: number, allowance: number): boolean {
    this.clear(allowance, false);
    this.trees.plant(root);
    if (!this.growUntil(Infinity)) return false;
    if (this.trees.count > 0) this.trees.dissolve(root);
    return true;
  }

  /** Grows the trees of all the roots to their end. False where it was stopped. */
  growTogether(roots: Int32Array, count: number): boolean {
    this.clear(Infinity, true);
    this.plantEven(roots, count);
    if (!this.growUntil(0)) return false;
    if (this.trees.count === 0) this.clear(Infinity, true);
    this.blossoms.clock = 1;
    this.plantEven(roots, count);
    return this.growUntil(Infinity);
  }

  /** Dual plus clock is even on all even vertices, so that the slack between two can always be halved. */
  private plantEven(roots: Int32Array, count: number): void {
    const { blossoms } = this;
    for (let index = 0; index < count; index++) {
      const root = roots[index];
      if (blossoms.needsTree(root) && (blossoms.vertexDual(root) + blossoms.clock) % 2 === 0)
        this.trees.plant(root);
    }
  }

  private clear(allowance: number, hasRivals: boolean): void {
    this.events.clear();
    this.trees.clear(allowance);
    this.blossoms.clock = 0;
    this.hasRivals = hasRivals;
  }

  private growUntil(end: number): boolean {
    const { blossoms, events, trees } = this;
    while (trees.count > 0 && trees.allowance >= 0) {
      if (this.steps++ % STEPS_BETWEEN_POLLS === 0 && this.shouldStop?.()) return false;
      const vertex = trees.nextToScan();
      if (vertex >= 0) {
        const label = blossoms.label[blossoms.groupOf[vertex]];
        trees.allowance -= degree(this.graph, vertex) >> this.edgeShift;
        if (trees.allowance < 0) break;
        if (label === EVEN) this.scanEven(vertex);
        else if (label === FREE) this.scanFree(vertex);
      } else {
        const time = events.nextTime();
        if (time > end) break;
        blossoms.clock = time;
        while (events.nextTime() === time && trees.count > 0) this.handle(events.pop());
      }
    }
    return true;
  }

  private scanEven(vertex: number): void {
    const { adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { blossoms, events, trees, slotProfits } = this;
    const { groupOf, label, storedDual, dualOffset, clock } = blossoms;
    const dual = blossoms.vertexDual(vertex);
    let ownGroup = groupOf[vertex];
    const tree = trees.treeOf[ownGroup];
    let horizon = trees.horizon[tree];
    if (clock + dual < horizon) {
      horizon = clock + dual;
      events.schedule(vertex, horizon);
    }
    for (let slot = adjacencyStart[vertex], end = adjacencyStart[vertex + 1]; slot < end; slot++) {
      const neighbor = neighbors[slot];
      const group = groupOf[neighbor];
      const neighborLabel = label[group];
      if (neighborLabel === ODD || group === ownGroup) continue;
      const slack =
        dual + storedDual[neighbor] + dualOffset[group] - neighborLabel * clock - slotProfits[slot];
      const time = clock + (neighborLabel === EVEN ? slack / 2 : slack);
      if (slack === 0) {
        trees.follow(blossoms.arcFrom(vertex, incidentEdges[slot]));
        ownGroup = groupOf[vertex];
        if (label[ownGroup] !== EVEN) return;
      } else if (time >= horizon) {
        continue;
      } else if (neighborLabel === EVEN) {
        events.schedule(blossoms.nodeCapacity + incidentEdges[slot], time);
      } else if (time < events.timeOf(neighbor)) {
        this.nearestEdge[neighbor] = incidentEdges[slot];
        events.schedule(neighbor, time);
        if (!this.hasRivals && blossoms.matchArc[group] < 0) horizon = time;
      }
    }
    trees.horizon[tree] = horizon;
  }

  private scanFree(vertex: number): void {
    const { adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { blossoms, slotProfits } = this;
    const { groupOf, label, storedDual, dualOffset } = blossoms;
    let least = Infinity;
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const group = groupOf[neighbors[slot]];
      if (label[group] !== EVEN) continue;
      const distance = storedDual[neighbors[slot]] + dualOffset[group] - slotProfits[slot];
      if (distance >= least) continue;
      least = distance;
      this.nearestEdge[vertex] = incidentEdges[slot];
    }
    if (least < Infinity) this.events.schedule(vertex, least + blossoms.vertexDual(vertex));
  }

  private handle(item: number): void {
    const { blossoms, trees } = this;
    if (item >= blossoms.nodeCapacity) {
      this.followIfTight(item - blossoms.nodeCapacity);
    } else if (blossoms.isBlossom(item)) {
      const group = blossoms.inheritedGroup[item];
      const isOutermost = blossoms.nodeOf[group] === item && blossoms.groupOf[group] === group;
      if (isOutermost && blossoms.label[group] === ODD) trees.expand(group);
    } else if (blossoms.label[blossoms.groupOf[item]] === EVEN) {
      if (blossoms.vertexDual(item) === 0) trees.augment(item, -1);
    } else if (blossoms.label[blossoms.groupOf[item]] === FREE) {
      this.followIfTight(this.nearestEdge[item]);
      if (blossoms.label[blossoms.groupOf[item]] === FREE) trees.awaitScan(item);
    }
  }

  private followIfTight(edge: number): void {
    const { blossoms } = this;
    const from = this.graph.from[edge];
    const to = this.graph.to[edge];
    const fromLabel = blossoms.label[blossoms.groupOf[from]];
    const toLabel = blossoms.label[blossoms.groupOf[to]];
    if (fromLabel + toLabel < EVEN || blossoms.groupOf[from] === blossoms.groupOf[to]) return;
    if (blossoms.vertexDual(from) + blossoms.vertexDual(to) !== this.profits[edge]) return;
    this.trees.follow(2 * edge + (fromLabel === EVEN ? 0 : 1));
  }
}
