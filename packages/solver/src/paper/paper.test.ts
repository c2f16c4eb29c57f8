import { defineProblem, Naming, objectiveValue, Run, type ProblemOptions } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { reduceEdgeColoring } from '@divmatch/reductions';
import {
  bestPairDistance,
  completeGraph,
  flowerGraph,
  petersenGraph,
  plantedGraph,
  randomBipartiteGraph,
  smallGraphs,
} from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { paperAlgorithms, threeEdgeColoring } from './index.js';

async function solveBy(algorithm: string, graph: Graph, options: ProblemOptions, timeLimit = Infinity) {
  const problem = defineProblem(new Naming(graph), options);
  const { matchings, upperBound } = await paperAlgorithms[algorithm](problem, new Run({ timeLimit }), {});
  return { value: objectiveValue(problem, matchings), upperBound };
}

test('kernel decides k, and finds the optimum without it', async () => {
  const hubs = [1, 2, 3].map((seed) => randomBipartiteGraph(2, 20, 12 * seed, seed));
  for (const graph of [...smallGraphs(40, 2, 8, 1), ...hubs]) {
    const best = bestPairDistance(graph, 'any');
    expect(await solveBy('kernel', graph, { kind: 'any' })).toEqual({ value: best, upperBound: best });
    for (const k of [0, 1, 3, best, best + 0.5]) {
      const { value, upperBound } = await solveBy('kernel', graph, { kind: 'any', k });
      expect([value >= k, upperBound < k]).toEqual([best >= k, best < k]);
      expect(upperBound).toBeGreaterThanOrEqual(best);
    }
  }
  await expect(solveBy('kernel', petersenGraph(), {})).rejects.toThrow('needs the kind any');
});

test('two-factor proves its pair the best, and keeps a true bound when stopped', async () => {
  const graph = randomBipartiteGraph(6, 7, 16, 1);
  const best = bestPairDistance(graph, 'maximum');
  expect(await solveBy('two-factor', graph, {})).toEqual({ value: best, upperBound: best });
  expect((await solveBy('two-factor', graph, {}, 0)).upperBound).toBeGreaterThanOrEqual(best);
});

test('cubic graphs are coloured with three colours, except for snarks', async () => {
  const options = { timeLimit: Infinity };
  for (const graph of [completeGraph(4), flowerGraph(4), plantedGraph(60, 3, 1)]) {
    const coloring = await threeEdgeColoring(graph, options);
    if (coloring.answer !== 'yes') expect.unreachable();
    const ends = [...coloring.colors].flatMap((color, edge) => [
      3 * graph.from[edge] + color,
      3 * graph.to[edge] + color,
    ]);
    expect(Math.max(...coloring.colors)).toBe(2);
    expect(new Set(ends).size).toBe(3 * graph.vertexCount);
  }
  for (const snark of [petersenGraph(), flowerGraph(5)]) {
    expect(await threeEdgeColoring(snark, options)).toEqual({
      answer: 'no',
      upperBound: snark.vertexCount - 2,
    });
  }
  await expect(threeEdgeColoring(completeGraph(5))).rejects.toThrow('vertex 0 has degree 4');
  const matching = Int32Array.of(0, 5);
  expect(() => reduceEdgeColoring(completeGraph(4)).lift(matching, matching)).toThrow('at distance 4');
});
