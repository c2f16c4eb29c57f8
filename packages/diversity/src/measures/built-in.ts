import { forEachEdgeApart } from '../matching.js';
import type { Measure } from './measure.js';

function sumOverEdges(name: string, edgeWeight: NonNullable<Measure['edgeWeight']>): Measure {
  return {
    name,
    edgeWeight,
    distance(first, second, graph) {
      let total = 0;
      forEachEdgeApart(first, second, (edge) => (total += edgeWeight(edge, graph)));
      return total;
    },
  };
}

/** The number of edges in exactly one of the two matchings. */
export const symmetricDifference = sumOverEdges('symmetric-difference', () => 1);

/** The total weight of the edges in exactly one of the two matchings. */
const weighted = sumOverEdges('weighted', (edge, { weights }) => (weights ? weights[edge] : 1));

export const builtInMeasures: readonly Measure[] = [symmetricDifference, weighted];
