import { createGraph, Random, toGraph, type Graph } from '@divmatch/graph';
import { allMatchings, bestPairDistance, edgesApart, randomBipartiteGraph } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { maxWeightTwoFactor } from './max-weight-two-factor.js';
import { reduceToTwoFactor } from './two-factor-reduction.js';

function isTwoFactor({ vertexCount, from, to }: Graph, edges: number[]): boolean {
  const degrees = new Array(vertexCount).fill(0);
  for (const edge of edges) for (const end of [from[edge], to[edge]]) degrees[end]++;
  return degrees.every((degree) => degree === 2);
}

test('the 2-factor of a multigraph is the heaviest of all edge sets', () => {
  const random = new Random(1);
  const draw = (limit: number) => Array.from({ length: 10 }, () => random.below(limit));
  const statuses = new Set();
  for (let round = 0; round < 100; round++) {
    const vertexCount = 1 + random.below(6);
    const weights = draw(11).map((weight) => weight - 5);
    const graph = createGraph({ vertexCount, from: draw(vertexCount), to: draw(vertexCount), weights });
    const subsets = Array.from({ length: 1024 }, (_, bits) =>
      [...weights.keys()].filter((edge) => (bits >> edge) & 1),
    );
    const totals = subsets
      .filter((edges) => isTwoFactor(graph, edges))
      .map((edges) => edges.reduce((total, edge) => total + weights[edge], 0));
    const factor = maxWeightTwoFactor(graph);
    statuses.add(factor.status);
    expect(factor).toMatchObject(
      totals.length > 0 ? { weight: Math.max(...totals) } : { status: 'infeasible' },
    );
    if (factor.status === 'optimal') expect(isTwoFactor(graph, [...factor.edges])).toBe(true);
  }
  expect(statuses.size).toBe(2);
});

test('a heaviest 2-factor gives the most distant maximum matchings', () => {
  for (let seed = 0; seed < 150; seed++) {
    const graph = randomBipartiteGraph(1 + (seed % 5), 1 + (seed % 6), seed % 13, seed);
    const reduction = reduceToTwoFactor(graph);
    const factor = maxWeightTwoFactor(reduction.graph);
    if (factor.status !== 'optimal') expect.unreachable();
    const [first, second] = reduction.lift(factor.edges);
    const candidates = allMatchings(graph, 'maximum');
    for (const matching of [first, second]) expect(candidates).toContainEqual([...matching]);
    expect(edgesApart(first, second)).toBe(bestPairDistance(graph, 'maximum'));
    // Claim 2.1.
    const side = reduction.graph.vertexCount / 2;
    expect(factor.weight).toBe(new Set([...first, ...second]).size - 2 * side * (side - first.length));
  }
});

test('odd cycles, large graphs and false factors are refused', () => {
  const triangle = toGraph([0, 1, 2].map((corner) => [corner, (corner + 1) % 3]));
  expect(() => reduceToTwoFactor(triangle, { nameOf: (vertex) => 'xyz'[vertex] })).toThrow('cycle y, x, z');
  expect(() => reduceToTwoFactor(randomBipartiteGraph(900, 900, 2000, 1))).toThrow(/at most \d+ .*auto/);
  expect(() => reduceToTwoFactor([[0, 1]]).lift(Int32Array.of(0, 0))).toThrow('not a 2-factor');
});
