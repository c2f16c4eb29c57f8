import type { Matching } from '@divmatch/diversity';
import { degree, InputError, toGraph, type GraphLike } from '@divmatch/graph';

export interface EdgeColoringReduction {
  /** The graph can be coloured exactly if two of its matchings are this far apart. */
  readonly k: number;
  /** A colour, 0, 1 or 2, for each edge, from two matchings at distance `k`. */
  lift(first: Matching, second: Matching): Uint8Array;
}

/** Observation 1: matchings at distance n are perfect and disjoint, and in a cubic graph leave a third. */
export function reduceEdgeColoring(input: GraphLike): EdgeColoringReduction {
  const graph = toGraph(input);
  const { vertexCount, edgeCount, from, to } = graph;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (degree(graph, vertex) === 3) continue;
    throw new InputError(`the graph is not cubic: vertex ${vertex} has degree ${degree(graph, vertex)}`);
  }
  if (2 * edgeCount !== 3 * vertexCount) throw new InputError('the graph is not cubic: it has a loop');
  return {
    k: vertexCount,
    lift(first, second) {
      const colors = new Uint8Array(edgeCount).fill(2);
      for (const edge of first) colors[edge] = 0;
      for (const edge of second) colors[edge] = 1;
      const colorsAt = new Uint8Array(vertexCount);
      for (const [edge, color] of colors.entries()) {
        colorsAt[from[edge]] |= 1 << color;
        colorsAt[to[edge]] |= 1 << color;
      }
      if (colorsAt.every((seen) => seen === 0b111)) return colors;
      throw new InputError(`the edges are not two matchings at distance ${vertexCount}`);
    },
  };
}
