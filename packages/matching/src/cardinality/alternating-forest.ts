import type { Graph } from '@divmatch/graph';

/** The Gallai-Edmonds class of a vertex. */
export const VertexClass = {
  /** C: every maximum matching pairs it with another vertex of this class. */
  Covered: 0,
  /** D: some maximum matching leaves it unmatched. */
  Deficient: 1,
  /** A: every maximum matching pairs it with a deficient vertex. */
  Barrier: 2,
} as const;

const { Covered: UNREACHED, Deficient: EVEN, Barrier: ODD } = VertexClass;

/**
 * Edmonds' search from all unmatched vertices at once, with blossoms in a union-find structure and
 * Gabow's labels to retrace paths. A phase takes near-linear time and augments along disjoint paths: two
 * trees that meet rest until the next phase. The labels of a phase without a path are the vertex classes.
 */
export class AlternatingForest {
  readonly labels: Uint8Array;
  private readonly root: Int32Array;
  private readonly isResting: Uint8Array;
  /** For a vertex reached as odd: the edge that reached it. */
  private readonly treeEdge: Int32Array;
  /** For an odd vertex that a blossom made even: the edge that closed the blossom; else -1. */
  private readonly bridge: Int32Array;
  /** Leads to the base of a vertex's outermost blossom. */
  private readonly towardsBase: Int32Array;
  private readonly visit: Int32Array;
  private visits = 0;
  private readonly queue: Int32Array;
  private queued = 0;

  constructor(
    private readonly graph: Graph,
    private readonly matchedEdge: Int32Array,
  ) {
    const perVertex = () => new Int32Array(graph.vertexCount);
    this.labels = new Uint8Array(graph.vertexCount);
    this.isResting = new Uint8Array(graph.vertexCount);
    this.root = perVertex();
    this.treeEdge = perVertex();
    this.bridge = perVertex();
    this.towardsBase = perVertex();
    this.visit = perVertex();
    this.queue = perVertex();
  }

  /** Whether the matching grew. */
  runPhase(): boolean {
    const { vertexCount, adjacencyStart, neighbors, incidentEdges } = this.graph;
    const { labels, root, isResting, matchedEdge, queue } = this;
    labels.fill(UNREACHED);
    isResting.fill(0);
    this.visit.fill(0);
    this.queued = this.visits = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if (matchedEdge[vertex] < 0) this.addEven(vertex, vertex);
    let grew = false;
    for (let index = 0; index < this.queued; index++) {
      const vertex = queue[index];
      const tree = root[vertex];
      for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1] && !isResting[tree]; slot++) {
        const neighbor = neighbors[slot];
        if (labels[neighbor] === UNREACHED) {
          labels[neighbor] = ODD;
          root[neighbor] = tree;
          this.treeEdge[neighbor] = incidentEdges[slot];
          this.addEven(this.across(neighbor, matchedEdge[neighbor]), tree);
        } else if (labels[neighbor] === EVEN && root[neighbor] === tree) {
          this.shrink(vertex, neighbor, incidentEdges[slot]);
        } else if (labels[neighbor] === EVEN && !isResting[root[neighbor]]) {
          isResting[tree] = isResting[root[neighbor]] = 1;
          this.augment(incidentEdges[slot]);
          grew = true;
        }
      }
    }
    return grew;
  }

  private across(vertex: number, edge: number): number {
    return this.graph.from[edge] + this.graph.to[edge] - vertex;
  }

  private addEven(vertex: number, tree: number): void {
    this.labels[vertex] = EVEN;
    this.root[vertex] = tree;
    this.bridge[vertex] = -1;
    this.towardsBase[vertex] = vertex;
    this.queue[this.queued++] = vertex;
  }

  private baseOf(vertex: number): number {
    const { towardsBase } = this;
    while (towardsBase[vertex] !== vertex) vertex = towardsBase[vertex] = towardsBase[towardsBase[vertex]];
    return vertex;
  }

  /** The base of the next even blossom towards the root, or -1 from the root. */
  private baseAbove(base: number): number {
    if (this.matchedEdge[base] < 0) return -1;
    const odd = this.across(base, this.matchedEdge[base]);
    return this.baseOf(this.across(odd, this.treeEdge[odd]));
  }

  private shrink(first: number, second: number, edge: number): void {
    const firstBase = this.baseOf(first);
    const secondBase = this.baseOf(second);
    if (firstBase === secondBase) return;
    // The two sides climb in turn, so the cost is that of the new cycle.
    const stamp = ++this.visits;
    let meeting = firstBase;
    for (let other = secondBase; meeting < 0 || this.visit[meeting] !== stamp;) {
      if (meeting >= 0) this.visit[meeting] = stamp;
      const above = meeting < 0 ? -1 : this.baseAbove(meeting);
      meeting = other;
      other = above;
    }
    this.absorbPath(firstBase, meeting, edge);
    this.absorbPath(secondBase, meeting, edge);
  }

  private absorbPath(base: number, meeting: number, bridge: number): void {
    while (base !== meeting) {
      const odd = this.across(base, this.matchedEdge[base]);
      const above = this.baseAbove(base);
      this.addEven(odd, this.root[odd]);
      this.bridge[odd] = bridge;
      this.towardsBase[base] = this.towardsBase[odd] = meeting;
      base = above;
    }
  }

  /** Matches `edge`, and flips the path from each end to its root, or to the part that is already flipped. */
  private augment(edge: number): void {
    const { from, to } = this.graph;
    const { matchedEdge, bridge, treeEdge } = this;
    const pending = [from[edge], edge, to[edge], edge];
    while (pending.length > 0) {
      const newEdge = pending.pop() as number;
      const vertex = pending.pop() as number;
      const oldEdge = matchedEdge[vertex];
      matchedEdge[vertex] = newEdge;
      if (oldEdge < 0) continue;
      const oldMate = this.across(vertex, oldEdge);
      if (matchedEdge[oldMate] !== oldEdge) continue;
      if (bridge[vertex] >= 0) {
        pending.push(from[bridge[vertex]], bridge[vertex], to[bridge[vertex]], bridge[vertex]);
      } else {
        matchedEdge[oldMate] = treeEdge[oldMate];
        pending.push(this.across(oldMate, treeEdge[oldMate]), treeEdge[oldMate]);
      }
    }
  }
}
