import { expect, test } from 'vitest';
import { allMatchings, bestPairDistance, completeGraph, flowerGraph, petersenGraph } from './index.js';

test('counts agree with the telephone numbers and the double factorials', () => {
  expect([1, 2, 3, 4, 5, 6].map((size) => allMatchings(completeGraph(size), 'any').length)).toEqual([
    1, 2, 4, 10, 26, 76,
  ]);
  expect([2, 4, 5, 6].map((size) => allMatchings(completeGraph(size), 'perfect').length)).toEqual([
    1, 3, 0, 15,
  ]);
});

test('snarks have no two disjoint perfect matchings, but an even flower has', () => {
  const graphs = [petersenGraph(), flowerGraph(5), flowerGraph(4)];
  expect(graphs.map((graph) => bestPairDistance(graph, 'perfect'))).toEqual([8, 18, 16]);
});
