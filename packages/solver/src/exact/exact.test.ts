import { Run } from '@divmatch/diversity';
import { toGraph } from '@divmatch/graph';
import {
  allMatchings,
  bestChoice,
  edgesApart,
  flowerGraph,
  geometricGraph,
  petersenGraph,
  smallGraphs,
} from '@divmatch/test-support';
import { describe, expect, test } from 'vitest';
import { Allowance } from './allowance.js';
import { branch } from './branching.js';
import { coverModel } from './cover-model.js';
import { decompose } from './decomposition.js';
import { MAX_WIDTH, solveByTables } from './dynamic-program.js';
import { closePair } from './index.js';

const endless = () => new Run({ timeLimit: Infinity });
const plenty = () => new Allowance(Infinity, endless());

const cases = [
  ...smallGraphs(250, 2, 11, 1),
  ...Array.from({ length: 40 }, (_, seed) => geometricGraph(13, 4, seed)),
  petersenGraph(),
  flowerGraph(3),
  toGraph([0, 1, 1, 2, 3].map((vertex, edge) => [vertex, [1, 2, 2, 0, 3][edge]])),
].map((graph) => {
  const matchings = allMatchings(graph, 'maximum');
  const size = matchings[0].length;
  const distance = bestChoice(matchings, 2, ([first, second]) => edgesApart(first, second));
  const names = new Set(matchings.map(String));
  const distanceOf = (pair) => {
    expect(pair.matchings.map((matching) => names.has(String(matching)))).toEqual([true, true]);
    return edgesApart(pair.matchings[0], pair.matchings[1]);
  };
  const start = Int32Array.from(matchings[0]);
  const known = { matchings: [start, start], upperBound: 2 * size };
  return { graph, model: coverModel(graph, size), known, distance, overlap: size - distance / 2, distanceOf };
});

const byTables = async (model, limits) =>
  solveByTables(model, await decompose(model, MAX_WIDTH, plenty()), limits, plenty());

describe.each([
  ['branching', (model, cutoff) => branch(model, { lowerBound: 0, cutoff }, plenty())],
  ['the dynamic program', (model, cutoff) => byTables(model, { cutoff })],
])('%s', (_, method) => {
  test('finds the optimum of enumeration, and nothing better', async () => {
    for (const { model, overlap, distance, distanceOf } of cases) {
      const { lowerBound, pair } = await method(model, overlap + 3);
      expect([lowerBound, pair.overlap, distanceOf(pair)]).toEqual([overlap, overlap, distance]);
      expect(await method(model, overlap)).toEqual({ lowerBound: overlap });
    }
  });

  test('proves that two perfect matchings of a flower snark meet', async () => {
    expect((await method(coverModel(flowerGraph(7), 14), 5)).lowerBound).toBe(1);
  });
});

test('the dynamic program claims nothing beyond its memory limit', async () => {
  expect(await byTables(coverModel(flowerGraph(7), 14), { cutoff: 5, maxRows: 500 })).toBeUndefined();
});

describe('closePair', () => {
  test('keeps the optimum between value and bound at any effort', async () => {
    for (const { graph, known, distance, distanceOf } of cases) {
      for (const effort of [0, 2000, 5000]) {
        const result = await closePair(graph, known, endless(), effort);
        expect(distanceOf(result)).toBeLessThanOrEqual(distance);
        expect(result.upperBound).toBeGreaterThanOrEqual(distance);
      }
      const result = await closePair(graph, known, endless(), 1e8);
      expect([distanceOf(result), result.upperBound]).toEqual([distance, distance]);
    }
  });

  test('returns what is known once the run is aborted', async () => {
    const { graph, known } = cases.at(-2);
    expect(await closePair(graph, known, new Run({ signal: { aborted: true } }), 1e8)).toEqual(known);
  });
});
