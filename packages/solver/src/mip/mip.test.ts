import { EdgeGains, edgeUses, Run } from '@divmatch/diversity';
import { allMatchings, bestChoice, smallGraphs, withRandomWeights } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { closeByMip } from './index.js';

function cases(kind, count) {
  return smallGraphs(12, 5, kind === 'any' ? 6 : 9, count).map((plain, seed) => {
    const graph = withRandomWeights(plain, 1, seed % 2 ? 1 : 9, seed);
    const all = allMatchings(graph, kind).map((edges) => Int32Array.from(edges));
    const from = seed % 3 ? [] : [all.at(-1)];
    const weights = graph.weights.map((weight) => (seed % 4 ? weight : Math.sqrt(weight)));
    const gains = new EdgeGains(count, weights, from.length, edgeUses(graph, from));
    const valueOf = (matchings) => gains.total(edgeUses(graph, matchings));
    return {
      model: { graph, kind, gains },
      all,
      valueOf,
      known: { matchings: Array(count).fill(all[0]), upperBound: 1e4 },
    };
  });
}

test.each([
  ['maximum', 2],
  ['maximum', 3],
  ['any', 2],
  ['any', 3],
])('proves the optimum of enumeration for kind %s and count %i', async (kind, count) => {
  for (const { model, all, valueOf, known } of cases(kind, count)) {
    const optimum = bestChoice(all, count, valueOf);
    const { matchings, upperBound } = await closeByMip(
      model,
      known,
      new Run({ timeLimit: Infinity }),
      (found) => {
        for (const matching of found.matchings) expect(all).toContainEqual(matching);
        expect(found.upperBound).toBeGreaterThanOrEqual(optimum - 1e-8);
      },
    );
    for (const matching of matchings) expect(all).toContainEqual(matching);
    expect(valueOf(matchings)).toBeCloseTo(optimum, 8);
    expect(upperBound).toBeCloseTo(optimum, 8);
  }
});

test('returns what was known when there is no time', async () => {
  const [{ model, known }] = cases('maximum', 2);
  expect(await closeByMip(model, known, new Run({ timeLimit: 0 }))).toEqual(known);
});
