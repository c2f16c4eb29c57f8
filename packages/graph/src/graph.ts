import { checkFor, isList, requireNumber } from './arguments.js';
import { InputError } from './input-error.js';
import { shown } from './wording.js';

/**
 * An undirected graph on the vertices 0..vertexCount-1. Edge `e` joins `from[e]` and `to[e]`.
 * Parallel edges are allowed. A loop keeps its id but is in no adjacency list, so nothing matches it.
 * The arrays are shared between algorithms: never write to them.
 */
export interface Graph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Finite numbers; undefined where the graph has none, and each edge then weighs 1. */
  readonly weights: Float64Array | undefined;
  /** Vertex `v` owns the slots `adjacencyStart[v]` to `adjacencyStart[v + 1] - 1` of the next two arrays. */
  readonly adjacencyStart: Int32Array;
  readonly neighbors: Int32Array;
  readonly incidentEdges: Int32Array;
}

export interface GraphParts {
  readonly vertexCount: number;
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  readonly weights?: ArrayLike<number> | undefined;
}

/** `[u, v]` or `[u, v, weight]`. */
export type EdgeTuple = readonly [number, number, number?] | readonly number[];

/** A graph, or a plain list of its edges. */
export type GraphLike = Graph | readonly EdgeTuple[];

/** What is known of a vertex, such as `{ team: 'Sales', years: 3 }`. The values have whatever types they were given. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Attributes = Readonly<Record<string, any>>;

/** A graph with the name of each vertex. Names are distinct. */
export interface NamedGraph {
  readonly graph: Graph;
  readonly names: readonly string[];
  /** 0 or 1 for each vertex, where the source says that the graph is two-sided. */
  readonly sides?: Uint8Array | undefined;
  /** For each vertex, where the source has any. */
  readonly attributes?: readonly Attributes[] | undefined;
}

const MAX_VERTICES = 100_000_000;

export const requireGraph = checkFor<Graph>(
  'a graph from createGraph or toGraph',
  (graph) => graph.adjacencyStart,
);
const requireParts = checkFor<GraphParts>(
  '{ vertexCount, from, to }, with two lists of vertices',
  ({ from, to }) => isList(from) && isList(to),
);

/** Validates and copies the parts. O(n + m). */
export function createGraph(parts: GraphParts): Graph {
  requireParts('createGraph', 'parts', parts);
  checkParts(parts);
  const { vertexCount, from, to, weights } = parts;
  return indexEdges(
    vertexCount,
    new Int32Array(from),
    new Int32Array(to),
    weights && new Float64Array(weights),
  );
}

export function checkParts({ vertexCount, from, to, weights }: GraphParts): void {
  if (!Number.isInteger(vertexCount) || vertexCount < 0 || vertexCount > MAX_VERTICES) {
    throw new InputError(`vertexCount must be a whole number from 0 to ${MAX_VERTICES}, not ${vertexCount}`);
  }
  const edgeCount = from.length;
  if (to.length !== edgeCount) {
    throw new InputError(`"from" has ${edgeCount} entries, but "to" has ${to.length}`);
  }
  if (weights && weights.length > edgeCount) {
    throw new InputError(`there are ${weights.length} weights for ${edgeCount} edges`);
  }
  const fault = (edge: number, cause: string) =>
    new InputError(`edge ${edge} (${from[edge]}, ${to[edge]}) ${cause}`);
  const isVertex = (vertex: number) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount;
  for (let edge = 0; edge < edgeCount; edge++) {
    if (!isVertex(from[edge]) || !isVertex(to[edge])) {
      throw fault(edge, `has an end that is not a whole number from 0 to ${vertexCount - 1}`);
    }
    if (weights && !Number.isFinite(weights[edge])) {
      const weight = weights[edge];
      throw fault(edge, weight == null ? 'has no weight' : `has the weight ${weight}, not a finite number`);
    }
  }
}

/** A graph over valid arrays, which it then owns. */
export function indexEdges(
  vertexCount: number,
  from: Int32Array,
  to: Int32Array,
  weights?: Float64Array,
): Graph {
  const edgeCount = from.length;
  let slotCount = 0;
  for (let edge = 0; edge < edgeCount; edge++) if (from[edge] !== to[edge]) slotCount += 2;
  const adjacencyStart = new Int32Array(vertexCount + 1);
  const neighbors = new Int32Array(slotCount);
  const incidentEdges = new Int32Array(slotCount);
  const graph = { vertexCount, edgeCount, from, to, weights, adjacencyStart, neighbors, incidentEdges };
  writeAdjacency(graph);
  return graph;
}

/** Writes a new graph's adjacency lists, in edge order, over whatever their arrays hold. */
export function writeAdjacency(graph: Graph): void {
  const { vertexCount, edgeCount, from, to, adjacencyStart, neighbors, incidentEdges } = graph;
  for (let vertex = 0; vertex <= vertexCount; vertex++) adjacencyStart[vertex] = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const first = from[edge];
    const second = to[edge];
    if (first === second) continue;
    adjacencyStart[first]++;
    adjacencyStart[second]++;
  }
  // Each entry starts at the end of its list and is walked back to the start while the list is filled.
  for (let vertex = 0; vertex < vertexCount; vertex++) adjacencyStart[vertex + 1] += adjacencyStart[vertex];
  for (let edge = edgeCount - 1; edge >= 0; edge--) {
    const first = from[edge];
    const second = to[edge];
    if (first === second) continue;
    const firstSlot = --adjacencyStart[first];
    const secondSlot = --adjacencyStart[second];
    neighbors[firstSlot] = second;
    neighbors[secondSlot] = first;
    incidentEdges[firstSlot] = incidentEdges[secondSlot] = edge;
  }
}

/** Returns a graph as it is. A list of edges has as many vertices as its largest end needs. */
export function toGraph(input: GraphLike): Graph {
  if (Array.isArray(input)) return createGraph(edgeListParts(input));
  if ((input as Graph | undefined)?.adjacencyStart) return input as Graph;
  throw new InputError(
    `the graph must be a list of [u, v, weight?] edges, or come from createGraph, not ${shown(input)}`,
  );
}

export function edgeListParts(edges: readonly EdgeTuple[]): GraphParts {
  let vertexCount = 0;
  for (const [index, edge] of edges.entries()) {
    if (!Number.isInteger(edge?.[0]) || !Number.isInteger(edge[1])) {
      throw new InputError(`edge ${index} (${edge}) is not [u, v] or [u, v, weight] with whole u and v`);
    }
    vertexCount = Math.max(vertexCount, edge[0] + 1, edge[1] + 1);
  }
  const isWeighted = edges.some((edge) => edge[2] !== undefined);
  return {
    vertexCount,
    from: edges.map((edge) => edge[0]),
    to: edges.map((edge) => edge[1]),
    weights: isWeighted ? edges.map((edge) => edge[2] as number) : undefined,
  };
}

export function degree(graph: Graph, vertex: number): number {
  requireGraph('degree', 'graph', graph);
  requireNumber('degree', 'vertex', vertex);
  return graph.adjacencyStart[vertex + 1] - graph.adjacencyStart[vertex];
}

/** The first edge between two vertices, or -1. Scans the shorter adjacency list. */
export function findEdge(graph: Graph, first: number, second: number): number {
  requireGraph('findEdge', 'graph', graph);
  requireNumber('findEdge', 'first', first);
  requireNumber('findEdge', 'second', second);
  const scanned = degree(graph, first) <= degree(graph, second) ? first : second;
  const sought = first + second - scanned;
  for (let slot = graph.adjacencyStart[scanned]; slot < graph.adjacencyStart[scanned + 1]; slot++) {
    if (graph.neighbors[slot] === sought) return graph.incidentEdges[slot];
  }
  return -1;
}
