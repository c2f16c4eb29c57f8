import { forEachEdgeApart } from '../matching.js';
import type { Measure } from './measure.js';

/** The number of edges in exactly one of the two matchings. */
export const symmetricDifference: Measure = {
  name: 'symmetric-difference',
  edgeWeight: () => 1,
  distance(first, second) {
    // Each step passes a shared edge in both lists or another edge in one, and none of them branches.
    let firstIndex = 0;
    let secondIndex = 0;
    let shared = 0;
    while (firstIndex < first.length && secondIndex < second.length) {
      const order = first[firstIndex] - second[secondIndex];
      shared += Number(order === 0);
      firstIndex += Number(order <= 0);
      secondIndex += Number(order >= 0);
    }
    return first.length + second.length - 2 * shared;
  },
};

/** The total weight of the edges in exactly one of the two matchings. */
const weighted: Measure = {
  name: 'weighted',
  edgeWeight: (edge, { weights }) => (weights ? weights[edge] : 1),
  distance(first, second, { weights }) {
    let total = 0;
    forEachEdgeApart(first, second, (edge) => (total += weights ? weights[edge] : 1));
    return total;
  },
};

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
export const changedPartners: Measure = {
  name: 'changed-partners',
  distance(first, second, { vertexCount, from, to }) {
    const isChanged = new Uint8Array(vertexCount);
    let changed = 0;
    forEachEdgeApart(first, second, (edge) => {
      changed += 2 - isChanged[from[edge]] - isChanged[to[edge]];
      isChanged[from[edge]] = isChanged[to[edge]] = 1;
    });
    return changed;
  },
  // The edges apart form paths and cycles. A path has one vertex more than it has edges, and each of its
  // ends is unmatched in one of the two matchings.
  ceiling(apart, size, { vertexCount }) {
    const paths = size === undefined ? apart : Math.min(apart, vertexCount - 2 * size);
    return Math.min(vertexCount, apart + paths);
  },
};

export const builtInMeasures: readonly Measure[] = [symmetricDifference, weighted, jaccard, changedPartners];

export function isBuiltIn(measure: unknown): measure is Measure {
  return builtInMeasures.includes(measure as Measure);
}
