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

/** The share of the union's edges that are in exactly one of the two matchings. */
const jaccard: Measure = {
  name: 'jaccard',
  distance(first, second, graph) {
    const apart = symmetricDifference.distance(first, second, graph);
    return apart && (2 * apart) / (first.length + second.length + apart);
  },
  ceiling: (apart, size) =>
    Math.min(1, size === undefined ? apart : apart && (2 * apart) / (2 * size + apart)),
};

/** The number of vertices whose partner differs, where having none differs from having one. */
const changedPartners: Measure = {
  name: 'changed-partners',
  distance(first, second, { from, to }) {
    const changed = new Set<number>();
    forEachEdgeApart(first, second, (edge) => changed.add(from[edge]).add(to[edge]));
    return changed.size;
  },
  // The edges apart form paths and cycles. A path has one vertex more than it has edges, and each of its
  // ends is unmatched in one of the two matchings.
  ceiling(apart, size, { vertexCount }) {
    const paths = size === undefined ? apart : Math.min(apart, vertexCount - 2 * size);
    return Math.min(vertexCount, apart + paths);
  },
};

export const builtInMeasures: readonly Measure[] = [symmetricDifference, weighted, jaccard, changedPartners];
