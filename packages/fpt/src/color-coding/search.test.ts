import { defineProblem, Naming, objectiveValue, Run, type ProblemOptions } from '@divmatch/diversity';
import { toGraph, type Graph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import {
  allMatchings,
  bestChoice,
  bestPairDistance,
  flowerGraph,
  petersenGraph,
  randomGraph,
  smallGraphs,
} from '@divmatch/test-support';
import { describe, expect, test } from 'vitest';
import { freePart } from './free-part.js';
import { colorCoding } from './random-colorings.js';
import { universalSetSearch } from './universal-colorings.js';

const problemOn = (graph: Graph, options: ProblemOptions = {}) => defineProblem(new Naming(graph), options);
const unlimited = (seed = 1) => new Run({ timeLimit: Infinity, seed });
const sparseGraphs = Array.from({ length: 100 }, (_, seed) => randomGraph(9, 11, seed));
const graphs = [...smallGraphs(60, 4, 8, 5), ...sparseGraphs];

describe.each(Object.entries({ colorCoding, universalSetSearch }))('%s', (_, search) => {
  const isRandom = search === colorCoding;

  test('decides k on both sides of the optimum, also where only colourings can', async () => {
    const byColorings = { yes: 0, no: 0 };
    for (const graph of graphs) {
      const best = bestPairDistance(graph, 'maximum');
      for (const k of [best, best + 1]) {
        const problem = problemOn(graph, { k });
        const { matchings, upperBound, trials, errorProbability } = await search(problem, unlimited());
        for (const matching of matchings)
          expect(allMatchings(graph, 'maximum')).toContainEqual([...matching]);
        expect(upperBound).toBeGreaterThanOrEqual(best);
        expect(objectiveValue(problem, matchings) >= k).toBe(k === best);
        if (k > best && isRandom && trials) expect(errorProbability).toBe(1e-6);
        else expect([errorProbability, upperBound < k]).toEqual([undefined, k > best]);
        if (trials) byColorings[k === best ? 'yes' : 'no']++;
      }
    }
    expect(Math.min(byColorings.yes, byColorings.no)).toBeGreaterThanOrEqual(4);
  });

  test('finds the optimum without k', async () => {
    for (const graph of [...graphs.slice(0, 100), petersenGraph()]) {
      const problem = problemOn(graph);
      const { matchings, upperBound } = await search(problem, unlimited());
      const best = bestPairDistance(graph, 'maximum');
      expect(objectiveValue(problem, matchings)).toBe(best);
      if (!isRandom) expect(upperBound).toBe(best);
    }
  });

  test('claims nothing when it is stopped among the colourings', async () => {
    const signal = { aborted: false };
    const run = new Run({ timeLimit: Infinity, signal, onProgress: () => (signal.aborted = true) });
    const outcome = await search(problemOn(flowerGraph(5), { k: 20 }), run);
    expect(outcome).toMatchObject({ trials: 1, upperBound: 20 });
    expect(outcome.errorProbability).toBeUndefined();
  });

  test.each<ProblemOptions>([
    { kind: 'any' },
    { measure: 'weighted' },
    { count: 3, objective: 'min' },
    { prefer: 'min-cost' },
    { from: [[]] },
  ])('refuses %j', async (options) => {
    await expect(search(problemOn(petersenGraph(), options), unlimited())).rejects.toThrow('auto');
  });
});

test.each([3, 4])('colour coding finds the greatest sum of %i matchings', async (count) => {
  let byColorings = 0;
  for (const graph of smallGraphs(60, 4, 7, 6)) {
    const problem = problemOn(graph, { count });
    const candidates = allMatchings(graph, 'maximum').map((edges) => new Int32Array(edges));
    if (candidates.length > 14) continue;
    const k = bestChoice(candidates, count, (chosen) => objectiveValue(problem, chosen));
    const { matchings, upperBound, trials } = await colorCoding({ ...problem, k }, unlimited());
    expect(objectiveValue(problem, matchings)).toBe(k);
    expect(upperBound).toBeGreaterThanOrEqual(k);
    if (trials) byColorings++;
  }
  expect(byColorings).toBeGreaterThan(5);
});

test('the trials follow from the error probability', async () => {
  const problem = problemOn(petersenGraph(), { k: 10 });
  const outcome = await colorCoding(problem, unlimited(), { errorProbability: 0.5 });
  // The least count with (1 - 2^-9)^count ≤ 1/2.
  expect(outcome).toMatchObject({ trials: 355, errorProbability: 0.5 });
  await expect(colorCoding(problem, unlimited(), { errorProbability: 0 })).rejects.toThrow('above 0');
});

test('the free part has the edges in some, but not all, maximum matchings', () => {
  const star = toGraph(Array.from({ length: 50 }, (_, leaf) => [0, leaf + 1]));
  for (const graph of [...graphs, star]) {
    const all = allMatchings(graph, 'maximum');
    const solver = new MatchingSolver(graph, { kind: 'maximum' });
    const part = freePart(graph, solver, new Int32Array(all[0]), unlimited())!;
    const isForced = (edge: number) => all.every((matching) => matching.includes(edge));
    expect([...part.forced]).toEqual(all[0].filter(isForced));
    expect(new Set(part.parentEdge)).toEqual(new Set(all.flat().filter((edge) => !isForced(edge))));
  }
});
