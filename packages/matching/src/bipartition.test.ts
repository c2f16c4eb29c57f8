import { randomBipartiteGraph } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { checkMatching, maximumMatching, maxWeightMatching, minCostMatching } from './index.js';

const jobs = [
  ['Ann', 'cook'],
  ['Bo', 'cook'],
  ['Cy', 'cook'],
  ['Cy', 'drive'],
  ['Cy', 'sweep'],
];

test.each([maximumMatching, maxWeightMatching, minCostMatching])('%o refuses a wrong bipartition', (find) => {
  expect(find(jobs, { left: new Set(['Ann', 'Bo', 'Cy']) }).size).toBe(2);
  expect(() => find(jobs, { left: ['Ann', 'Bo'] })).toThrow('edge 2 (Cy, cook) has both ends outside left');
  expect(() => find(jobs, { left: ['Ann', 'cook'] })).toThrow('edge 0 (Ann, cook) has both ends in left');
  expect(() => find(jobs, { left: ['Di'] })).toThrow('left holds "Di"');
  expect(() => find(jobs, { left: 'Ann' })).toThrow('left must be a list');
  expect(() =>
    find(
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
      { left: [0] },
    ),
  ).toThrow('edge 1 (1, 2)');
  for (const stranger of [2, -1, 0.5, '0'])
    expect(() => find([[0, 1]], { left: [stranger] })).toThrow('no vertex');
});

test('with sides, no perfect matching comes with a Hall witness', () => {
  let infeasible = 0;
  for (let seed = 0; seed < 200; seed++) {
    const graph = randomBipartiteGraph(6, 5 + (seed % 3), 8 + (seed % 11), seed);
    const result = minCostMatching(graph, { kind: 'perfect', left: [0, 1, 2, 3, 4, 5] });
    expect(checkMatching(graph, result)).toEqual({ valid: true });
    if (result.status === 'optimal') continue;
    const { vertices, neighbors } = result.hall;
    const adjacent = vertices.flatMap((vertex) => [
      ...graph.neighbors.slice(graph.adjacencyStart[vertex], graph.adjacencyStart[vertex + 1]),
    ]);
    expect(new Set(neighbors)).toEqual(new Set(adjacent));
    expect(vertices.length).toBe(neighbors.length + 1);
    expect(new Set(vertices.map((vertex) => vertex < 6)).size).toBe(1);
    infeasible++;
  }
  expect(infeasible).toBeGreaterThan(100);
});

test.each([
  { vertices: [0], neighbors: [1] },
  { vertices: [0, 0], neighbors: [1] },
  { vertices: [0, 99], neighbors: [1] },
  { vertices: [0, 3], neighbors: [1] },
])('the checker rejects the Hall witness %j', (hall) => {
  const result = minCostMatching(jobs, { kind: 'perfect', left: ['Ann', 'Bo', 'Cy'] });
  expect(checkMatching(jobs, { ...result, hall }).reason).toMatch(/Hall/);
});
