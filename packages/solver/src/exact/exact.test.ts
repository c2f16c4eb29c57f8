import { Run } from '@divmatch/diversity';
import { Random, toGraph } from '@divmatch/graph';
import {
  allMatchings,
  bestChoice,
  edgesApart,
  flowerGraph,
  geometricGraph,
  petersenGraph,
  plantedGraph,
  smallGraphs,
} from '@divmatch/test-support';
import { gallaiEdmonds } from '@divmatch/matching';
import { describe, expect, test } from 'vitest';
import { Allowance } from './allowance.js';
import { branch } from './branching.js';
import { coverModel, coverPair } from './cover-model.js';
import { decompose } from './decomposition.js';
import { MAX_WIDTH, solveByTables } from './dynamic-program.js';
import { expandsFast } from './expansion.js';
import { closePair } from './index.js';
import { Ladder } from './ladder.js';
import { contract, MAX_NARROWED_WIDTH, remove } from './narrowing.js';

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
  solveByTables({ model, decomposition: await decompose(model, MAX_WIDTH, plenty()) }, limits, plenty());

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

describe('narrowing', () => {
  const random = new Random(1);
  const someEdges = ({ options }, kept = []) =>
    options.filter(({ edge, isInner }) => isInner && !kept.includes(edge) && random.below(5) === 0);

  test('contracting any edges never raises the least overlap, and mostly keeps it', async () => {
    let keptCount = 0;
    for (const { model, overlap } of cases) {
      const once = contract(model, someEdges(model));
      const { lowerBound } = await byTables(once, { cutoff: 99 });
      expect(lowerBound).toBeLessThanOrEqual(overlap);
      const twice = await byTables(contract(once, someEdges(once)), { cutoff: 99 });
      expect(twice.lowerBound).toBeLessThanOrEqual(lowerBound);
      if (lowerBound === overlap) keptCount++;
    }
    expect(keptCount).toBeGreaterThan(cases.length / 2);
  });

  test('removing edges leaves maximum matchings', async () => {
    for (const { model, known, distance, distanceOf } of cases) {
      const { pair } = await byTables(remove(model, someEdges(model, known.matchings[0])), { cutoff: 99 });
      expect(distanceOf(pair)).toBeLessThanOrEqual(distance);
    }
  });

  test('every step of the ladder stays on its side of the exact optimum', async () => {
    let narrowedSteps = 0;
    for (let seed = 0; seed < 12; seed++) {
      const graph = geometricGraph(150, 6, seed);
      const { edges } = gallaiEdmonds(graph);
      const model = coverModel(graph, edges.length);
      const optimum = (await byTables(model, { cutoff: edges.length + 1 })).lowerBound;
      const ladder = new Ladder(graph, model);
      let best = coverPair([edges, edges]);
      for (let lowerBound = 0; lowerBound < best.overlap;) {
        const finding = await ladder.climb(best, plenty());
        if (!finding) continue;
        if (!ladder.isFinished) narrowedSteps++;
        lowerBound = Math.max(lowerBound, finding.lowerBound);
        if (finding.pair?.overlap < best.overlap) best = finding.pair;
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        expect(best.overlap).toBeGreaterThanOrEqual(optimum);
        expect(best.matchings.map(({ length }) => length)).toEqual([edges.length, edges.length]);
      }
    }
    expect(narrowedSteps).toBeGreaterThan(5);
  });
});

test('random graphs expand fast, and flat ones do not', () => {
  const graphs = [plantedGraph(10_000, 3, 1), geometricGraph(10_000, 7, 1), flowerGraph(1001)];
  expect(graphs.map(expandsFast)).toEqual([true, false, false]);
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

  test('closes a local gap in a graph that is too wide as a whole', async () => {
    // No perfect matching uses the bridge, so the Petersen graph forces one shared edge.
    const [wide, petersen] = [plantedGraph(300, 4, 1), petersenGraph()];
    const pairsOf = ({ from, to }, shift) => Array.from(from, (end, edge) => [end + shift, to[edge] + shift]);
    const graph = toGraph([...pairsOf(wide, 0), ...pairsOf(petersen, 300), [0, 300]]);
    const spokes = [601, 604, 607, 610, 613];
    const matchings = [0, 150].map(
      (first) => new Int32Array([...Array(150).keys()].map((edge) => first + edge).concat(spokes)),
    );
    expect(await decompose(coverModel(graph, 155), MAX_NARROWED_WIDTH, plenty())).toBeUndefined();
    const result = await closePair(graph, { matchings, upperBound: 310 }, endless(), 1e9);
    expect([edgesApart(...result.matchings), result.upperBound]).toEqual([308, 308]);
  });

  test('returns what is known once the run is aborted', async () => {
    const { graph, known } = cases.at(-2);
    expect(await closePair(graph, known, new Run({ signal: { aborted: true } }), 1e8)).toEqual(known);
  });
});
