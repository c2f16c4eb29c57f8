import {
  builtInMeasures,
  forEachEdgeApart,
  type Matching,
  type Measure,
  type Problem,
} from '@divmatch/diversity';
import type { Subgraph } from '@divmatch/graph';
import { valuesAt } from './edge-sets.js';

export function sumOverEdges(weights: Float64Array): Measure {
  return {
    name: 'sum over edges',
    edgeWeight: (edge) => weights[edge],
    distance(first, second) {
      let total = 0;
      forEachEdgeApart(first, second, (edge) => (total += weights[edge]));
      return total;
    },
  };
}

/** For each subgraph, the part that it holds of each edge set, in its own ids. The subgraphs share no edge. */
export function edgeSetsOn(
  subgraphs: readonly Pick<Subgraph, 'parentEdge'>[],
  edgeSets: readonly Matching[],
  edgeCount: number,
): Matching[][] {
  const parts = subgraphs.map((): Matching[] => []);
  for (const edges of edgeSets) {
    const isInSet = new Uint8Array(edgeCount);
    for (const edge of edges) isInSet[edge] = 1;
    subgraphs.forEach(({ parentEdge }, index) => {
      const held: number[] = [];
      parentEdge.forEach((parent, edge) => isInSet[parent] && held.push(edge));
      parts[index].push(new Int32Array(held));
    });
  }
  return parts;
}

/**
 * The problem on each of the subgraphs. `weights` are the measure's, where it is a sum over edges. Any other
 * measure needs a subgraph that holds all admitted and given matchings whole.
 */
export function problemsOn(
  subgraphs: readonly Subgraph[],
  problem: Problem,
  weights: Float64Array | undefined,
): Problem[] {
  const given = edgeSetsOn(subgraphs, problem.from, problem.graph.edgeCount);
  return subgraphs.map(({ graph, parentEdge }, index) => ({
    ...problem,
    graph,
    from: given[index],
    measure: weights ? sumOverEdges(valuesAt(weights, parentEdge)) : measureOn(parentEdge, problem),
  }));
}

/** A user's measure sees only the graph that the user gave. The built-in ones ignore what no matching touches. */
function measureOn(parentEdge: Int32Array, { measure, graph }: Problem): Measure {
  if (builtInMeasures.includes(measure)) return measure;
  const lift = (matching: Matching) => matching.map((edge) => parentEdge[edge]);
  const ceiling = measure.ceiling?.bind(measure);
  return {
    name: measure.name,
    distance: (first, second) => measure.distance(lift(first), lift(second), graph),
    ...(ceiling && { ceiling: (apart: number, size: number | undefined) => ceiling(apart, size, graph) }),
  };
}
