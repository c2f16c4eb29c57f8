import { createGraph, Random, toGraph } from '@divmatch/graph';
import { allMatchings, bestChoice, smallGraphs } from '@divmatch/test-support';
import { describe, expect, test } from 'vitest';
import { Admission } from '../admission.js';
import { ExactObjective } from '../exact-objective.js';
import { engineError, mixedWeight, typedValue } from '../magnitudes.fixture.js';
import { matchingWeight, Naming } from '../matching.js';
import { distanceTable } from '../objective.js';
import { defineProblem } from '../problem.js';
import { boundByPrices } from './prices.js';
import { verify } from './verify.js';

const edgesOf = (text) => toGraph(text.split(',').map((edge) => edge.trim().split(' ').map(Number)));
const pairsOf = (text) => text.split(' ').map((pair) => [...pair].map(Number));
const result = (value, matchings, problem, more = {}) => ({
  schemaVersion: 1,
  status: 'optimal',
  value,
  upperBound: value,
  matchings: matchings.map(pairsOf),
  problem,
  ...more,
});
const lastVerdict = (graph, saved) => verify(graph, saved).claims.at(-1).verdict;

test.each([-7e14, -(2 ** 53 - 1), 7e14])('a price of %d hides no other', (huge) => {
  const graph = edgesOf('0 1, 1 2, 2 3, 3 0, 4 5, 4 0');
  const prices = [
    ...pairsOf('01 23').map((pair) => [...pair, -1]),
    ...pairsOf('12 30').map((pair) => [...pair, 1]),
  ];
  const certificate = { scale: 1, basePrice: 0, prices: [...prices, [4, 0, huge]], unusedEdges: [[4, 0]] };
  const forged = result(0, ['01 23 45', '01 23 45'], { k: 1 }, { certificate, answer: 'no' });
  expect(lastVerdict(graph, forged)).toBe('unconfirmed');
});

test.each([0.5, 0.1, 1e-300])('a heavy edge lets no tie between weights of %d pass as unused', (weight) => {
  for (const factor of [1e3, 1e4, 1e5, 1e6, 1e99]) {
    const graph = edgesOf(`0 1 ${weight}, 1 2 ${weight}, 2 3 ${weight}, 3 0 ${weight}, 0 2 ${factor}`);
    for (const [kept, other] of [
      ['01 23', '12 30'],
      ['12 30', '01 23'],
    ]) {
      const certificate = { scale: 1, basePrice: 0, prices: [], unusedEdges: pairsOf(`${other} 02`) };
      const forged = result(0, [kept, kept], { prefer: 'min-cost' }, { certificate });
      expect(lastVerdict(graph, forged)).toBe('unconfirmed');
    }
  }
});

test.each([
  ['the best matching is empty', '0 1 0.1, 1 2 0.2', 'any', [], '01 12'],
  [
    'they are far heavier than the best matching',
    '0 1 0.1, 1 2 1e9, 2 3 0.1, 3 0 1e30',
    'maximum',
    pairsOf('01 23'),
    '12 30',
  ],
  [
    'two of them together are just past the limit',
    '0 1 0, 1 2 0, 2 3 0, 3 0 1',
    'maximum',
    pairsOf('01 23'),
    '12 30',
  ],
])('unused edges are confirmed where %s', (_, edges, kind, best, unused) => {
  const certificate = { scale: 1, basePrice: 1, prices: [], unusedEdges: pairsOf(unused) };
  const saved = result(0, [], { kind, prefer: 'min-cost' }, { certificate, matchings: [best, best] });
  expect(lastVerdict(edgesOf(edges), saved)).toBe('confirmed');
});

test('edges that are only ever used along with one that is too dear are confirmed as unused, and no others', () => {
  // A ring of eight has two perfect matchings. One edge makes the second cost 3 more, and the rest of it has no excess.
  const ring = edgesOf('0 1 0, 2 3 0, 4 5 0, 6 7 0, 1 2 0, 3 4 0, 5 6 0, 7 0 3');
  const saying = (graph, within, unused) => {
    const certificate = { scale: 1, basePrice: 1, prices: [], unusedEdges: pairsOf(unused) };
    const problem = { prefer: 'min-cost', within };
    return lastVerdict(graph, result(0, ['01 23 45 67', '01 23 45 67'], problem, { certificate }));
  };
  expect(saying(ring, 2, '12 34 56 70')).toBe('confirmed');
  expect(saying(ring, 3, '12 34 56 70')).toBe('unconfirmed');
  // With a chord, 12 is in an admitted matching.
  const chorded = edgesOf('0 1 0, 2 3 0, 4 5 0, 6 7 0, 1 2 0, 3 4 0, 5 6 0, 7 0 3, 0 3 2');
  expect(saying(chorded, 2, '12 34 56 70 03')).toBe('unconfirmed');
});

test('the ceiling of changed partners leaves out the vertices that no matching touches', () => {
  const star = edgesOf('0 1 1, 0 2 1, 0 3 9');
  const saying = (more) => {
    const certificate = { scale: 1, basePrice: -1, prices: [], unusedEdges: pairsOf('03') };
    const problem = { measure: 'changed-partners', prefer: 'min-cost', ...more };
    return lastVerdict(star, result(3, more ? ['01'] : ['01', '02'], problem, { certificate }));
  };
  expect(saying()).toBe('confirmed');
  expect(saying({ from: [pairsOf('03')] })).toBe('unconfirmed');
});

describe('multipliers in the certificate', () => {
  // Two squares, each with a side of cost 1. Sizes alone would allow a distance of 8.
  const squares = edgesOf('0 1 1, 1 2 0, 2 3 0, 3 0 0, 4 5 1, 5 6 0, 6 7 0, 7 4 0');
  const none = { scale: 1, basePrice: 0, prices: [], unusedEdges: [] };

  test('that of the weight limit, carried over by a ceiling', () => {
    const problem = { prefer: 'min-cost', within: 0, measure: 'jaccard' };
    const prices = [[0, 1, 4], [4, 5, 4], ...pairsOf('12 30 56 74').map((pair) => [...pair, 1])];
    const saying = (limitPrice) =>
      lastVerdict(
        squares,
        result(0, ['12 30 56 74', '12 30 56 74'], problem, {
          certificate: { ...none, basePrice: -1, prices, limitPrice },
        }),
      );
    expect([saying(5), saying(0)]).toEqual(['confirmed', 'unconfirmed']);
  });

  test('those of a 2-matching', () => {
    const bowtie = edgesOf('0 1, 1 2, 2 0, 2 3, 3 4, 4 2, 5 6');
    const pairPrices = pairsOf('01 12 20 23 34 42').map((pair) => [...pair, 0]);
    const saying = (more) =>
      lastVerdict(
        bowtie,
        result(4, ['01 23 56', '12 34 56'], {}, { certificate: { ...none, prices: [[5, 6, 1]], ...more } }),
      );
    expect([saying({ pairPrices }), saying({})]).toEqual(['confirmed', 'unconfirmed']);
  });
});

test('a huge weight in the value hides no small one', () => {
  const graph = edgesOf('0 1 1e32, 1 2 1, 2 3 1, 3 0 1, 4 5 1, 5 6 1, 6 7 1, 7 4 1');
  const prices = [[0, 1, -8e15]];
  const certificate = { scale: 8e-17, basePrice: 0, prices, unusedEdges: [] };
  const worse = result(1e32, ['01 23 45 67', '12 30 45 67'], { measure: 'weighted' }, { certificate });
  expect(lastVerdict(graph, worse)).toBe('unconfirmed');
  const best = result(1e32, ['01 23 45 67', '12 30 56 74'], { measure: 'weighted' });
  expect(lastVerdict(graph, best)).toBe('confirmed');
});

test('a large value does not reach a k that is a little larger', () => {
  const graph = edgesOf('0 1 1e12, 1 2 0.25, 2 3 0.25, 3 0 0.25');
  const saying = (k, answer) =>
    verify(graph, result(1e12 + 0.75, ['01 23', '12 30'], { measure: 'weighted', k }, { answer })).valid;
  expect([saying(1e12 + 0.75, 'yes'), saying(1e12 + 1, 'yes'), saying(1e12 + 1, 'no')]).toEqual([
    true,
    false,
    true,
  ]);
});

test("a single matching passes where decimal arithmetic finds none better, and fails past the engine's precision", () => {
  for (const [seed, plain] of smallGraphs(150, 4, 7, 5).entries()) {
    const random = new Random(seed);
    const graph = createGraph({ ...plain, weights: Array.from(plain.from, () => mixedWeight(random, 99)) });
    const costOf = (edges) => edges.reduce((sum, edge) => sum + typedValue(graph.weights[edge]), 0n);
    const matchings = allMatchings(graph, 'maximum');
    const best = matchings.reduce((one, other) => (costOf(other) < costOf(one) ? other : one));
    for (const edges of matchings) {
      const saved = {
        schemaVersion: 1,
        status: 'optimal',
        size: edges.length,
        weight: matchingWeight(graph, Int32Array.from(edges)),
        pairs: new Naming(graph).pairsOf(edges),
        problem: { prefer: 'min-cost' },
      };
      const excess = costOf(edges) - costOf(best);
      if (excess > 0n && excess <= engineError(graph.weights, [...edges, ...best])) continue;
      expect(verify(graph, saved).valid).toBe(excess === 0n);
    }
  }
});

test('no certificate gives a bound below the optimum, whatever its prices and multipliers', () => {
  let tight = 0;
  for (const [seed, plain] of smallGraphs(600, 4, 7, 7).entries()) {
    const random = new Random(seed);
    const pick = (choices) => choices[random.below(choices.length)];
    const weights = Array.from(plain.from, () =>
      seed % 2 ? Math.abs(mixedWeight(random, 99)) : random.below(4),
    );
    const graph = createGraph({ ...plain, weights });
    const naming = new Naming(graph);
    const kind = pick(['any', 'maximum']);
    const given = allMatchings(graph, 'any');
    const problem = defineProblem(naming, {
      kind,
      count: pick([2, 2, 3]),
      objective: pick(['sum', 'min']),
      measure: pick(['weighted', 'symmetric-difference']),
      from: Array.from({ length: pick([0, 0, 2]) }, () => naming.pairsOf(pick(given))),
      ...(seed % 3 && { prefer: pick(['min-cost', 'max-weight']), within: pick([0, 1, '30%']) }),
    });
    const admission = new Admission(problem);
    const admitted = allMatchings(graph, kind)
      .map((edges) => Int32Array.from(edges))
      .filter((matching) => admission.objection(matching) === undefined);
    if (admitted.length > 20) continue;
    const objective = new ExactObjective(problem, admission.size);
    const pairs = admitted.flatMap((matching) => [...matching]);
    const unusedEdges = naming.pairsOf([...weights.keys()].filter((edge) => !pairs.includes(edge)));
    const values = [];
    bestChoice(admitted, problem.count, (chosen) =>
      values.push(objective.valueOf(chosen, distanceTable(problem, chosen))),
    );
    const optimum = values.reduce((most, value) => (value > most ? value : most));
    const certificate = {
      scale: pick([1, 2, 0.1, 1e-30, 1e30]),
      basePrice: pick([0, -1, -2]),
      prices: [...weights.keys()].map((edge) => [...naming.pairOf(edge), pick([0, -1, -1, 1, -7e14])]),
      unusedEdges,
      pairPrices:
        seed % 4 < 2 ? [] : [...weights.keys()].map((edge) => [...naming.pairOf(edge), pick([0, -1, 1, 3])]),
      limitPrice: problem.prefer ? pick([0, 0.5, 1, 1e-9]) : 0,
      ...(problem.objective === 'min' && problem.from.length > 0 && { from: [pick([0, 1])] }),
    };
    const { most } = boundByPrices(
      { naming, objective, admission, matchings: Array(problem.count).fill(pick(admitted)) },
      certificate,
    );
    expect(most, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
    expect(objective.mostBySize()).toBeGreaterThanOrEqual(optimum);
    if (most === optimum) tight++;
  }
  expect(tight).toBeGreaterThan(50);
});
