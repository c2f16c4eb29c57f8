import type { Graph } from '@divmatch/graph';
import { Blossoms, EVEN, FREE, ODD } from './blossoms.js';
import { EventQueue } from './event-queue.js';
import { Start, type EarlierSolution } from './start.js';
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
 * As the clock runs, y falls on even vertices and rises on odd ones, in all trees at once. Between
 * scans, the clock jumps to the next event. An event is scheduled no later than it is due, and is
 * checked when it comes up, so nothing is ever taken out of the queue. Its items are:
 *
 *   an even vertex    its y reaches 0             a free vertex   an edge from an even one gets tight
 *   an odd blossom    its z reaches 0             an edge         it gets tight between even groups
 */
export class PrimalDual {
  readonly blossoms: Blossoms;
  /** The scans and clock jumps of the last run: a measure of work that is the same on every machine. */
  steps = 0;
  private readonly events: EventQueue;
  private readonly trees: Trees;
  private readonly start: Start;
  /** For a free vertex: the edge that its event is about. */
  private readonly nearestEdge: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly profits: Float64Array,
  ) {
    this.blossoms = new Blossoms(graph);
    this.events = new EventQueue(this.blossoms.nodeCapacity + graph.edgeCount);
    this.trees = new Trees(this.blossoms, this.events);
    this.start = new Start(this.blossoms, profits);
    this.nearestEdge = new Int32Array(graph.vertexCount);
  }

  /** Solves for the current `profits`, which are even and whole. False where it was stopped. */
  run(shouldStop?: () => boolean, earlier?: EarlierSolution): boolean {
    const { blossoms, events, trees } = this;
    this.start.prepare(earlier);
    events.clear();
    trees.plant();
    for (this.steps = 0; trees.count > 0; this.steps++) {
      if (this.steps % STEPS_BETWEEN_POLLS === 0 && shouldStop?.()) return false;
      const vertex = trees.nextToScan();
      if (vertex >= 0) {
        const label = blossoms.label[blossoms.groupOf[vertex]];
        if (label === EVEN) this.scanEven(vertex);
        else if (label === FREE) this.scanFree(vertex);
      } else {
        blossoms.clock = events.nextTime();
        while (events.nextTime() === blossoms.clock) this.handle(events.pop());
      }
    }
    return true;
  }

  private scanEven(vertex: number): void {
    const { adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { blossoms, events } = this;
    const { slotProfits } = this.start;
    const { groupOf, label, storedDual, dualOffset, clock } = blossoms;
    const dual = blossoms.vertexDual(vertex);
    // This vertex stops being even by then, and its edges are scanned anew.
    const horizon = clock + dual;
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      const neighbor = neighbors[slot];
      const group = groupOf[neighbor];
      const neighborLabel = label[group];
      if (neighborLabel === ODD || group === groupOf[vertex]) continue;
      const slack =
        dual + storedDual[neighbor] + dualOffset[group] - neighborLabel * clock - slotProfits[slot];
      if (slack === 0) {
        this.trees.follow(blossoms.arcFrom(vertex, incidentEdges[slot]));
        if (label[groupOf[vertex]] !== EVEN) return;
      } else if (neighborLabel === EVEN) {
        if (clock + slack / 2 <= horizon)
          events.schedule(blossoms.nodeCapacity + incidentEdges[slot], clock + slack / 2);
      } else if (clock + slack <= horizon && clock + slack < events.timeOf(neighbor)) {
        this.nearestEdge[neighbor] = incidentEdges[slot];
        events.schedule(neighbor, clock + slack);
      }
    }
    events.schedule(vertex, horizon);
  }

  private scanFree(vertex: number): void {
    const { adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { blossoms } = this;
    const { slotProfits } = this.start;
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
