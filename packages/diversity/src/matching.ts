import { findEdge, InputError, type Graph, type NamedGraph } from '@divmatch/graph';
import { exactSum, requireFunction, requireGraph, requireList, requireLists } from '@divmatch/graph/internal';

/** The ids of a matching's edges, ascending. */
export type Matching = Int32Array;

export type Pair<Vertex = number> = readonly [Vertex, Vertex];

/** Calls `visit` with each edge that is in exactly one of the matchings. O(|first| + |second|). */
export function forEachEdgeApart(first: Matching, second: Matching, visit: (edge: number) => void): void {
  requireList('forEachEdgeApart', 'first', first);
  requireList('forEachEdgeApart', 'second', second);
  requireFunction('forEachEdgeApart', 'visit', visit);
  let firstIndex = 0;
  let secondIndex = 0;
  while (firstIndex < first.length && secondIndex < second.length) {
    if (first[firstIndex] < second[secondIndex]) visit(first[firstIndex++]);
    else if (first[firstIndex] > second[secondIndex]) visit(second[secondIndex++]);
    else {
      firstIndex++;
      secondIndex++;
    }
  }
  while (firstIndex < first.length) visit(first[firstIndex++]);
  while (secondIndex < second.length) visit(second[secondIndex++]);
}

/** The exact total, rounded once. */
export function matchingWeight(graph: Graph, matching: Matching): number {
  requireGraph('matchingWeight', 'graph', graph);
  requireList('matchingWeight', 'matching', matching);
  const { weights } = graph;
  return weights ? exactSum(new Float64Array(matching).map((edge) => weights[edge])) : matching.length;
}

/** How many of the matchings use each edge. */
export function edgeUses(graph: Graph, matchings: readonly Matching[]): Int32Array {
  requireGraph('edgeUses', 'graph', graph);
  requireLists('edgeUses', 'matchings', matchings);
  const uses = new Int32Array(graph.edgeCount);
  for (const matching of matchings) for (const edge of matching) uses[edge]++;
  return uses;
}

const NO_EXTRAS = {};

/** Translates between edge ids and the vertices that users see: their names, or else their numbers. */
export class Naming<Vertex> {
  private numbers: Map<unknown, number> | undefined;

  constructor(
    readonly graph: Graph,
    private readonly names?: readonly Vertex[],
    /** What else came with the graph. */
    readonly extras: Pick<NamedGraph, 'sides' | 'attributes'> = NO_EXTRAS,
  ) {
    requireGraph('Naming', 'graph', graph);
    if (names) requireList('Naming', 'names', names);
  }

  nameOf(vertex: number): Vertex {
    return this.names ? this.names[vertex] : (vertex as Vertex);
  }

  pairOf(edge: number): Pair<Vertex> {
    return [this.nameOf(this.graph.from[edge]), this.nameOf(this.graph.to[edge])];
  }

  pairsOf(edges: ArrayLike<number>): Pair<Vertex>[] {
    const pairs = new Array<Pair<Vertex>>(edges.length);
    for (let index = 0; index < edges.length; index++) pairs[index] = this.pairOf(edges[index]);
    return pairs;
  }

  findVertex(name: unknown): number | undefined {
    this.numbers ??= new Map(
      Array.from({ length: this.graph.vertexCount }, (_, id) => [this.nameOf(id), id]),
    );
    return this.numbers.get(name);
  }

  vertexOf(name: unknown): number {
    const vertex = this.findVertex(name);
    if (vertex === undefined) throw new InputError(`${JSON.stringify(name)} is not a vertex of the graph`);
    return vertex;
  }

  /** The edge between the first two entries of `pair`. */
  edgeOf(pair: readonly unknown[]): number {
    if (!Array.isArray(pair)) throw new InputError(`${JSON.stringify(pair)} is not a pair of vertices`);
    const edge = findEdge(this.graph, this.vertexOf(pair[0]), this.vertexOf(pair[1]));
    if (edge < 0) throw new InputError(`${JSON.stringify(pair.slice(0, 2))} is not an edge of the graph`);
    return edge;
  }

  /** The same names for another graph on the same vertices. */
  on(graph: Graph): Naming<Vertex> {
    return new Naming(graph, this.names, this.extras);
  }

  /** Ascending. */
  edgesOf(pairs: readonly (readonly unknown[])[]): Int32Array {
    if (!Array.isArray(pairs)) throw new InputError('a matching must be a list of pairs');
    const edges = Int32Array.from(pairs, (pair) => this.edgeOf(pair)).sort();
    const long = pairs.find((pair) => pair.length > 2);
    if (long) throw new InputError(`${JSON.stringify(long)} is not a pair of vertices`);
    return edges;
  }

  matchingOf(pairs: readonly (readonly unknown[])[]): Matching {
    const matching = this.edgesOf(pairs);
    const repeated = vertexMatchedTwice(this.graph, matching);
    if (repeated >= 0) throw new InputError(`${JSON.stringify(this.nameOf(repeated))} is matched twice`);
    return matching;
  }
}

/** Zeros between calls. A small graph is solved in less time than it takes to allocate them. */
const sharedCover = new Uint8Array(256);

/** A vertex that two of the edges share, or -1 where they are a matching. */
export function vertexMatchedTwice({ vertexCount, from, to }: Graph, edges: Int32Array): number {
  const covered = vertexCount <= sharedCover.length ? sharedCover : new Uint8Array(vertexCount);
  let repeated = -1;
  for (let at = 0; at < edges.length && repeated < 0; at++) {
    const edge = edges[at];
    if (covered[from[edge]]++) repeated = from[edge];
    else if (covered[to[edge]]++) repeated = to[edge];
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) covered[vertex] = 0;
  return repeated;
}
