import { describeSize, numberedNames, type LoadedGraph } from './loaded-graph.js';

/** Gives a graph of this size with numbered vertices, for a reader to write all its edges and adjacency lists. */
export type GraphSupply = (format: string, vertexCount: number, edgeCount: number) => LoadedGraph;

const NO_NOTES: readonly string[] = Object.freeze([]);
const MOST_RECYCLED = 256;

let lastNames: readonly string[] = [];
/** By the number of edges. */
const spares = new Array<{ format: string; loaded: LoadedGraph } | undefined>(MOST_RECYCLED + 1);

/** Graphs in one file mostly have one size, and then share their names. */
export function namesFor(vertexCount: number): readonly string[] {
  if (vertexCount > 10_000) return numberedNames(vertexCount, 0);
  if (lastNames.length !== vertexCount) lastNames = Object.freeze(numberedNames(vertexCount, 0));
  return lastNames;
}

export const blankGraph: GraphSupply = (format, vertexCount, edgeCount) => ({
  graph: {
    vertexCount,
    edgeCount,
    from: new Int32Array(edgeCount),
    to: new Int32Array(edgeCount),
    weights: undefined,
    adjacencyStart: new Int32Array(vertexCount + 1),
    neighbors: new Int32Array(2 * edgeCount),
    incidentEdges: new Int32Array(2 * edgeCount),
  },
  names: namesFor(vertexCount),
  summary: `${format}: ${describeSize(vertexCount, edgeCount)}`,
  notes: NO_NOTES,
});

/** A small graph takes the arrays of the last one of its size, as allocating them takes longer than solving it. */
export const recycledGraph: GraphSupply = (format, vertexCount, edgeCount) => {
  if (Math.max(vertexCount, edgeCount) > MOST_RECYCLED) return blankGraph(format, vertexCount, edgeCount);
  let spare = spares[edgeCount];
  if (spare?.format !== format || spare.loaded.graph.vertexCount !== vertexCount) {
    const blank = blankGraph(format, vertexCount, edgeCount);
    // A frozen list is slow to read.
    spare = spares[edgeCount] = { format, loaded: { ...blank, names: [...blank.names] } };
  }
  // The objects are new, so that nothing that is remembered of one graph is taken for another's.
  const { graph, names, summary, notes } = spare.loaded;
  const { from, to, weights, adjacencyStart, neighbors, incidentEdges } = graph;
  return {
    graph: { vertexCount, edgeCount, from, to, weights, adjacencyStart, neighbors, incidentEdges },
    names,
    summary,
    notes,
  };
};
