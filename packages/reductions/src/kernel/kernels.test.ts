import { toGraph, type Graph } from '@divmatch/graph';
import {
  allMatchings,
  bestChoice,
  bestPairDistance,
  edgesApart,
  randomBipartiteGraph,
  smallGraphs,
} from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { fixedSizeKernel, pairKernel } from './kernels.js';

const hubGraphs = Array.from({ length: 40 }, (_, seed) =>
  randomBipartiteGraph(1 + (seed % 2), 20, seed, seed),
);

test('the kernel has the same answer, and its matchings lift', () => {
  let shrunk = 0;
  for (const graph of [...smallGraphs(40, 3, 8, 1), ...hubGraphs]) {
    const best = bestPairDistance(graph, 'any');
    const matchings = new Set(allMatchings(graph, 'any').map(String));
    for (const k of [0, 1, 2, 2.5, 4, 5, 7]) {
      const kernel = pairKernel(graph, k);
      if (kernel.status === 'yes') {
        expect(kernel.matchings.every((matching) => matchings.has(String(matching)))).toBe(true);
        expect(edgesApart(kernel.matchings[0], kernel.matchings[1])).toBeGreaterThanOrEqual(k);
        continue;
      }
      expect(Math.min(k, bestPairDistance(kernel.graph, 'any'))).toBe(Math.min(k, best));
      const lifted = allMatchings(kernel.graph, 'any').map((edges) => kernel.lift(new Int32Array(edges)));
      expect(lifted.every((matching) => matchings.has(String(matching)))).toBe(true);
      if (kernel.graph.edgeCount < graph.edgeCount) shrunk++;
    }
  }
  expect(shrunk).toBeGreaterThan(20);
});

/** Disjoint edges, listed first, with 100 leaves at each end. */
function doubleStars(count: number): Graph {
  const cores = Array.from({ length: count }, (_, core) => [2 * core, 2 * core + 1]);
  const leaves = Array.from({ length: 200 * count }, (_, leaf) => [leaf % (2 * count), 2 * count + leaf]);
  return toGraph([...cores, ...leaves]);
}

test('the bounds on the vertices are met exactly', () => {
  for (const k of [2, 3, 10]) {
    expect(pairKernel(doubleStars(k - 1), k)).toMatchObject({
      graph: { vertexCount: 2 * (k - 1) * (2 * k + 1) },
    });
  }
  expect(fixedSizeKernel(doubleStars(5), { count: 3, size: 2 })).toMatchObject({
    graph: { vertexCount: 70 },
  });
});

test.each([
  [2, 1],
  [2, 2],
  [3, 1],
  [3, 2],
])('the kernel keeps the best sum and least distance of %i matchings of size %i', (count, size) => {
  const distances = (chosen: Iterable<number>[]) =>
    chosen.flatMap((first, index) => chosen.slice(0, index).map((second) => edgesApart(first, second)));
  const sum = (chosen: Iterable<number>[]) => distances(chosen).reduce((total, next) => total + next);
  const least = (chosen: Iterable<number>[]) => Math.min(...distances(chosen));
  const ofSize = (graph: Graph) => allMatchings(graph, 'any').filter(({ length }) => length === size);
  for (const graph of [...smallGraphs(15, 3, 6, 2), ...hubGraphs.slice(0, 14)]) {
    const kernel = fixedSizeKernel(graph, { count, size });
    for (const score of [sum, least]) {
      const value =
        kernel.status === 'yes' ? score(kernel.matchings) : bestChoice(ofSize(kernel.graph), count, score);
      expect(value).toBe(bestChoice(ofSize(graph), count, score));
    }
  }
});

test('bad parameters are refused', () => {
  expect(() => pairKernel([], NaN)).toThrow('k must be');
  expect(() => fixedSizeKernel([], { count: 2, size: 0 })).toThrow('size must be');
});
