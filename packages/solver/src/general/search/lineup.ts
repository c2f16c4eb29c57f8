import type { Matching } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';

const NONE = -1;

/**
 * Matchings side by side under a sum over edges, with their distances and costs kept up to date.
 * The columns are the `count` new matchings, the given ones, and one for a proposal.
 *
 * `split` finds the paths and cycles between a new matching and another column, and `swap` exchanges one of
 * these parts between the two. That leaves both matchings, and maximum ones where both were.
 */
export class Lineup {
  /** How many columns have distances: all but the proposal's, which is this one. */
  readonly width: number;
  /** A row of `width` for each new matching. */
  readonly distances: Float64Array;
  readonly costs: Float64Array;
  /** For each part, a row of `width`: how a swap changes the first matching's distances. */
  shifts = new Float64Array(0);
  /** For each part, how a swap changes the first matching's cost. */
  readonly costShifts: Float64Array;
  /** A row for each vertex: its edge in each column. */
  private readonly edgeAt: Int32Array;
  /** The vertices of each part lie in `members`, from its start to that of the next. */
  private readonly members: Int32Array;
  private readonly partStarts: Int32Array;
  private readonly isSeen: Uint8Array;
  private first = 0;
  private second = 0;

  /** The new matchings are empty at first. */
  constructor(
    private readonly graph: Graph,
    private readonly weights: Float64Array,
    private readonly edgeCosts: Float64Array | undefined,
    readonly count: number,
    given: readonly Matching[],
  ) {
    const { vertexCount } = graph;
    this.width = count + given.length;
    this.distances = new Float64Array(count * this.width);
    this.costs = new Float64Array(count);
    this.costShifts = new Float64Array(vertexCount);
    this.edgeAt = new Int32Array(vertexCount * (this.width + 1)).fill(NONE);
    this.members = new Int32Array(vertexCount);
    this.partStarts = new Int32Array(vertexCount + 1);
    this.isSeen = new Uint8Array(vertexCount);
    given.forEach((matching, rank) => {
      this.write(count + rank, matching);
      const weight = matching.reduce((sum, edge) => sum + weights[edge], 0);
      for (let index = 0; index < count; index++) this.distances[index * this.width + count + rank] = weight;
    });
  }

  /** Splits the difference between a new matching and `proposal`, and returns the number of parts. */
  splitFrom(index: number, proposal: Matching): number {
    this.write(this.width, proposal);
    return this.split(index, this.width);
  }

  /** Returns the number of parts. O(vertices · width). */
  split(first: number, second: number): number {
    const { edgeAt, members, partStarts, isSeen, width } = this;
    const { vertexCount, from, to } = this.graph;
    const stride = width + 1;
    this.first = first;
    this.second = second;
    isSeen.fill(0);
    let parts = 0;
    let size = 0;
    for (let root = 0; root < vertexCount; root++) {
      if (isSeen[root] || edgeAt[root * stride + first] === edgeAt[root * stride + second]) continue;
      this.openPart(parts);
      isSeen[root] = 1;
      members[size++] = root;
      for (let head = partStarts[parts]; head < size; head++) {
        const vertex = members[head];
        for (let sign = -1; sign <= 1; sign += 2) {
          const edge = edgeAt[vertex * stride + (sign < 0 ? first : second)];
          if (edge === NONE) continue;
          if (from[edge] === vertex) this.tally(parts, edge, sign);
          const neighbor = from[edge] + to[edge] - vertex;
          if (!isSeen[neighbor]) members[size++] = neighbor;
          isSeen[neighbor] = 1;
        }
      }
      // The two stay as far apart as they were.
      this.shifts[parts * width + first] = 0;
      if (second < width) this.shifts[parts * width + second] = 0;
      partStarts[++parts] = size;
    }
    return parts;
  }

  /** Exchanges a part of the last split. Doing so again undoes it. */
  swap(part: number): void {
    const { edgeAt, members, partStarts, first, second, width } = this;
    for (let place = partStarts[part]; place < partStarts[part + 1]; place++) {
      const row = members[place] * (width + 1);
      const edge = edgeAt[row + first];
      edgeAt[row + first] = edgeAt[row + second];
      edgeAt[row + second] = edge;
    }
    this.shift(first, part);
    for (let cell = part * width; cell < (part + 1) * width; cell++) this.shifts[cell] *= -1;
    this.costShifts[part] *= -1;
    if (second < this.count) this.shift(second, part);
  }

  /** The new matchings. O(vertices · count + their sorting). */
  matchings(edgeAt = this.edgeAt): Matching[] {
    const { vertexCount, from } = this.graph;
    const edges = new Int32Array(vertexCount >> 1);
    return Array.from({ length: this.count }, (_, index) => {
      let size = 0;
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        const edge = edgeAt[vertex * (this.width + 1) + index];
        if (edge !== NONE && from[edge] === vertex) edges[size++] = edge;
      }
      return edges.slice(0, size).sort();
    });
  }

  /** What gives the present matchings later on, at the cost of a copy now. */
  snapshot(): () => Matching[] {
    const edgeAt = this.edgeAt.slice();
    return () => this.matchings(edgeAt);
  }

  /** For each edge, the total of `pulls` over the columns that have it. */
  sumOver(pulls: Float64Array): Float64Array {
    const { edgeAt, width } = this;
    const sums = new Float64Array(this.graph.edgeCount);
    for (let row = 0; row < edgeAt.length; row += width + 1) {
      for (let column = 0; column < width; column++) {
        if (edgeAt[row + column] !== NONE) sums[edgeAt[row + column]] += pulls[column] / 2;
      }
    }
    return sums;
  }

  private write(column: number, matching: Matching): void {
    const { from, to } = this.graph;
    const stride = this.width + 1;
    for (let cell = column; cell < this.edgeAt.length; cell += stride) this.edgeAt[cell] = NONE;
    for (const edge of matching)
      this.edgeAt[from[edge] * stride + column] = this.edgeAt[to[edge] * stride + column] = edge;
  }

  private openPart(part: number): void {
    const end = (part + 1) * this.width;
    if (end > this.shifts.length) {
      const grown = new Float64Array(2 * end);
      grown.set(this.shifts);
      this.shifts = grown;
    }
    this.shifts.fill(0, end - this.width, end);
    this.costShifts[part] = 0;
  }

  /** Counts an edge that the first matching would gain (`sign` 1) or lose (-1). */
  private tally(part: number, edge: number, sign: number): void {
    const { edgeAt, shifts, width } = this;
    const row = this.graph.from[edge] * (width + 1);
    const shift = sign * this.weights[edge];
    for (let column = 0; column < width; column++) {
      shifts[part * width + column] += shift * (1 - 2 * Number(edgeAt[row + column] === edge));
    }
    if (this.edgeCosts) this.costShifts[part] += sign * this.edgeCosts[edge];
  }

  private shift(index: number, part: number): void {
    const { distances, shifts, width } = this;
    for (let column = 0; column < width; column++) {
      distances[index * width + column] += shifts[part * width + column];
      if (column < this.count) distances[column * width + index] = distances[index * width + column];
    }
    this.costs[index] += this.costShifts[part];
  }
}
