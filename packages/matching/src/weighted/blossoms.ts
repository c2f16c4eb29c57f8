import type { Graph } from '@divmatch/graph';

/** A label is also the rate at which a blossom's vertex duals fall as the clock runs. */
export const EVEN = 1;
export const ODD = -1;
export const FREE = 0;

/**
 * The nested blossoms, their duals and their matching.
 *
 * - A *node* is a vertex, or a blossom numbered from `vertexCount`. A blossom's children form an odd ring.
 * - An *arc* is an edge with a direction: `2·edge` leaves `from[edge]`, and `arc ^ 1` is its reverse.
 * - An outermost node is known by its *group*: a vertex that it inherits from its largest child. So
 *   `groupOf` is one look-up, and shrinking or opening renames only the smaller children's vertices,
 *   each O(log n) times between two augmentations.
 * - Duals are lazy: stored relative to the clock and the group, so a dual step or a new label costs O(1).
 * - Only outermost nodes know their matched arc. Those inside follow from it when the blossom opens.
 */
export class Blossoms {
  clock = 0;
  readonly groupOf: Int32Array;
  readonly storedDual: Float64Array;
  /** A node's vertices are a run of this list, which starts at `firstVertex` and has `size` members. */
  readonly nextVertex: Int32Array;

  // By group.
  readonly nodeOf: Int32Array;
  readonly label: Int8Array;
  readonly dualOffset: Float64Array;
  /** The matched arc that leaves the group, or -1. */
  readonly matchArc: Int32Array;
  /** The one vertex that is not matched inside the group. */
  readonly base: Int32Array;

  // By node.
  readonly firstVertex: Int32Array;
  readonly size: Int32Array;
  readonly inheritedGroup: Int32Array;
  readonly nextSibling: Int32Array;
  readonly previousSibling: Int32Array;
  /** The arc from a child to its next sibling. */
  readonly ringArc: Int32Array;
  readonly someChild: Int32Array;
  private readonly lastVertex: Int32Array;
  private readonly storedBlossomDual: Float64Array;
  private readonly pending: Int32Array;
  private readonly spareNodes: Int32Array;
  private spareCount = 0;
  private nodesUsed = 0;

  /** By edge: whether it is a link of some ring. */
  readonly isInRing: Uint8Array;

  readonly nodeCapacity: number;

  constructor(readonly graph: Graph) {
    const { vertexCount } = graph;
    this.nodeCapacity = vertexCount + (vertexCount >> 1);
    const perVertex = () => new Int32Array(vertexCount);
    const perNode = () => new Int32Array(this.nodeCapacity);
    this.groupOf = perVertex();
    this.storedDual = new Float64Array(vertexCount);
    this.nextVertex = perVertex();
    this.nodeOf = perVertex();
    this.label = new Int8Array(vertexCount);
    this.dualOffset = new Float64Array(vertexCount);
    this.matchArc = perVertex();
    this.base = perVertex();
    this.firstVertex = perNode();
    this.size = perNode();
    this.inheritedGroup = perNode();
    this.nextSibling = perNode();
    this.previousSibling = perNode();
    this.ringArc = perNode();
    this.someChild = perNode();
    this.lastVertex = perNode();
    this.storedBlossomDual = new Float64Array(this.nodeCapacity);
    this.pending = new Int32Array(vertexCount >> 1);
    this.spareNodes = new Int32Array(vertexCount >> 1);
    this.isInRing = new Uint8Array(graph.edgeCount);
  }

  /** No blossoms, labels or matched edges; `storedDual` holds the vertex duals themselves. */
  reset(): void {
    this.clock = this.spareCount = 0;
    this.nodesUsed = this.graph.vertexCount;
    this.label.fill(FREE);
    this.dualOffset.fill(0);
    this.matchArc.fill(-1);
    this.size.fill(1);
    this.isInRing.fill(0);
    for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) {
      this.groupOf[vertex] = this.nodeOf[vertex] = this.base[vertex] = this.inheritedGroup[vertex] = vertex;
      this.firstVertex[vertex] = this.lastVertex[vertex] = vertex;
    }
  }

  tail(arc: number): number {
    return arc & 1 ? this.graph.to[arc >> 1] : this.graph.from[arc >> 1];
  }

  headGroup(arc: number): number {
    return this.groupOf[this.tail(arc ^ 1)];
  }

  arcFrom(vertex: number, edge: number): number {
    return 2 * edge + (this.graph.from[edge] === vertex ? 0 : 1);
  }

  isBlossom(node: number): boolean {
    return node >= this.graph.vertexCount;
  }

  isAlone(vertex: number): boolean {
    return this.nodeOf[this.groupOf[vertex]] === vertex;
  }

  /** Whether a tree has yet to start here: the vertex is unmatched, in no tree, and its dual is above 0. */
  needsTree(vertex: number): boolean {
    const group = this.groupOf[vertex];
    return (
      this.matchArc[group] < 0 &&
      this.base[group] === vertex &&
      this.label[group] === FREE &&
      this.vertexDual(vertex) > 0
    );
  }

  vertexDual(vertex: number): number {
    const group = this.groupOf[vertex];
    return this.storedDual[vertex] + this.dualOffset[group] - this.label[group] * this.clock;
  }

  /** Of an outermost blossom, or of any blossom while no group has a label. */
  blossomDual(node: number): number {
    return this.storedBlossomDual[node] + 2 * this.label[this.inheritedGroup[node]] * this.clock;
  }

  setLabel(group: number, label: number): void {
    const drift = (label - this.label[group]) * this.clock;
    this.dualOffset[group] += drift;
    if (this.isBlossom(this.nodeOf[group])) this.storedBlossomDual[this.nodeOf[group]] -= 2 * drift;
    this.label[group] = label;
  }

  setMatch(group: number, arc: number): void {
    this.matchArc[group] = arc;
    this.base[group] = this.tail(arc);
  }

  /** Makes `arc`, which joins two groups, a link of the ring that `shrink` will close. */
  link(arc: number): void {
    const node = this.nodeOf[this.groupOf[this.tail(arc)]];
    const next = this.nodeOf[this.headGroup(arc)];
    this.ringArc[node] = arc;
    this.isInRing[arc >> 1] = 1;
    this.nextSibling[node] = next;
    this.previousSibling[next] = node;
  }

  /** Closes the linked ring of free groups through `baseGroup` into a blossom of dual 0; returns its group. */
  shrink(baseGroup: number): number {
    const { nextSibling, size } = this;
    const blossom = this.spareCount > 0 ? this.spareNodes[--this.spareCount] : this.nodesUsed++;
    const first = this.nodeOf[baseGroup];
    let largest = first;
    let last = first;
    size[blossom] = size[first];
    for (let child = nextSibling[first]; child !== first; child = nextSibling[child]) {
      if (size[child] > size[largest]) largest = child;
      size[blossom] += size[child];
      this.nextVertex[this.lastVertex[last]] = this.firstVertex[child];
      last = child;
    }
    const group = this.inheritedGroup[largest];
    for (let child = nextSibling[largest]; child !== largest; child = nextSibling[child]) {
      this.moveVertices(child, group, this.dualOffset[this.inheritedGroup[child]] - this.dualOffset[group]);
    }
    this.firstVertex[blossom] = this.firstVertex[first];
    this.lastVertex[blossom] = this.lastVertex[last];
    this.someChild[blossom] = first;
    this.inheritedGroup[blossom] = group;
    this.storedBlossomDual[blossom] = 0;
    this.nodeOf[group] = blossom;
    this.matchArc[group] = this.matchArc[baseGroup];
    this.base[group] = this.base[baseGroup];
    return group;
  }

  /** Replaces a free blossom by its children, matched around the ring; returns the child with the base. */
  open(group: number): number {
    const { nextSibling, inheritedGroup } = this;
    const blossom = this.nodeOf[group];
    const matchArc = this.matchArc[group];
    const base = this.base[group];
    let child = this.someChild[blossom];
    do {
      const childGroup = inheritedGroup[child];
      this.nodeOf[childGroup] = child;
      this.isInRing[this.ringArc[child] >> 1] = 0;
      if (childGroup !== group) {
        this.dualOffset[childGroup] = 0;
        this.moveVertices(child, childGroup, this.dualOffset[group]);
      }
      child = nextSibling[child];
    } while (child !== this.someChild[blossom]);
    this.spareNodes[this.spareCount++] = blossom;

    const baseGroup = this.groupOf[base];
    const baseChild = this.nodeOf[baseGroup];
    this.matchArc[baseGroup] = matchArc;
    this.base[baseGroup] = base;
    for (child = nextSibling[baseChild]; child !== baseChild; child = nextSibling[nextSibling[child]]) {
      this.setMatch(inheritedGroup[child], this.ringArc[child]);
      this.setMatch(inheritedGroup[nextSibling[child]], this.ringArc[child] ^ 1);
    }
    return baseChild;
  }

  /** Opens a free blossom of any dual, which its vertices take over. Edges that leave it gain slack. */
  flatten(group: number): void {
    this.dualOffset[group] += this.blossomDual(this.nodeOf[group]) / 2;
    this.open(group);
  }

  /** Opens a free blossom if its dual is 0, and so on with its children. */
  openSpent(blossom: number): void {
    const { pending, nextSibling } = this;
    let count = 0;
    for (pending[count++] = blossom; count > 0;) {
      const node = pending[--count];
      if (this.storedBlossomDual[node] > 0) continue;
      const first = this.open(this.inheritedGroup[node]);
      let child = first;
      do {
        if (this.isBlossom(child)) pending[count++] = child;
        child = nextSibling[child];
      } while (child !== first);
    }
  }

  /** While no group has a label: makes `storedDual` hold the vertex duals themselves. */
  foldOffsets(): void {
    const { storedDual, dualOffset, groupOf } = this;
    for (let vertex = 0; vertex < groupOf.length; vertex++) storedDual[vertex] += dualOffset[groupOf[vertex]];
    dualOffset.fill(0);
  }

  private moveVertices(node: number, group: number, dualShift: number): void {
    let vertex = this.firstVertex[node];
    for (let left = this.size[node]; left > 0; left--, vertex = this.nextVertex[vertex]) {
      this.groupOf[vertex] = group;
      this.storedDual[vertex] += dualShift;
    }
  }
}
