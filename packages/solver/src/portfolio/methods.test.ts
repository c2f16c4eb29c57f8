import { defineProblem, Naming, reportOutcome, Run, verify } from '@divmatch/diversity';
import { createGraph } from '@divmatch/graph';
import {
  completeGraph,
  flowerGraph,
  petersenGraph,
  plantedGraph,
  randomGraph,
  withRandomWeights,
} from '@divmatch/test-support';
import { describe, expect, test, vi } from 'vitest';
import { divide } from '../prepare/division.js';
import { cutShort, distances, problemsFor, solveWith, terms, unhurried } from '../problems.fixture.js';
import { countIfTooFew } from './count-admitted.js';
import { JoinedFindings } from './joined-findings.js';
import { methods } from './methods.js';
import { solveAuto } from './solve-auto.js';

const named = (...names) => methods.filter(({ name }) => names.includes(name));
const isAt = (value, optimum) => Math.abs(value - optimum) <= 1e-9 * optimum;
const groups = Object.keys(distances).flatMap((name) =>
  ['sum', 'min'].map((objective) => [name, objective, [...problemsFor(name, objective, 5 * terms.length)]]),
);

describe.each(groups)('%s, %s', (name, _, problems) => {
  test('the problems cover each count, and each kind with each tolerance', () => {
    const covered = (term) => new Set(problems.map(({ problem }) => term(problem))).size;
    expect(covered(({ count }) => count)).toBe(4);
    expect(covered(({ kind, prefer, within }) => `${kind} ${prefer && within}`)).toBe(12);
  });

  test('the optimum and the number of matchings are those of enumeration', async () => {
    for (const { problem, admitted, score, optimum, expectAdmitted } of problems) {
      const run = unhurried();
      const outcome = await solveAuto(problem, run);
      const { matchings, upperBound, distinctMatchings } = outcome;
      const result = reportOutcome(new Naming(problem.graph), problem, outcome, { algorithm: 'auto', run });
      expect(result.status).toBe('optimal');
      expect(verify(problem.graph, result, { measure: problem.measure }).valid).toBe(true);
      expectAdmitted(matchings);
      expect(score(matchings)).toBeCloseTo(optimum, 9);
      expect(upperBound).toBeCloseTo(optimum, 9);
      expect(distinctMatchings).toBe(admitted.length < problem.count ? admitted.length : undefined);
    }
  });

  test('k is answered yes at the optimum and no above it', async () => {
    for (const { problem, optimum } of problems) {
      for (const [k, answer] of [
        [optimum, 'yes'],
        [optimum + 0.001, 'no'],
      ]) {
        const [asked, run] = [{ ...problem, k }, unhurried()];
        const outcome = await solveAuto(asked, run);
        expect(outcome.upperBound).toBeGreaterThan(optimum - 1e-9);
        expect(
          reportOutcome(new Naming(problem.graph), asked, outcome, { algorithm: 'auto', run }).answer,
        ).toBe(answer);
      }
    }
  });

  test('no bound is below the optimum without time', async () => {
    for (const { problem, optimum, expectAdmitted } of problems) {
      const { matchings, upperBound } = await solveAuto(problem, new Run({ timeLimit: 0 }));
      expectAdmitted(matchings);
      expect(upperBound).toBeGreaterThan(optimum - 1e-9);
      expect(Number.isFinite(upperBound)).toBe(name !== 'erratic');
    }
  });
});

/** Methods that need the findings of others, or their work on a subproblem. */
const helpers = {
  '2-matchings': ['flow relaxation'],
  'flow rounding': ['flow relaxation'],
  'price fixing': ['price descent', 'listing'],
  'sum by flow': ['flow', 'farthest matching'],
  'sum relaxation': ['local search', 'price descent', 'farthest matching'],
  'sum without far matchings': ['local search', 'plan', 'farthest matching'],
  'sum of changed partners': ['local search', 'price descent', 'farthest matching'],
};
/** The slow ones get only every so many problems. */
const sampling = {
  'integer programming': 5,
  plan: 3,
  'exchange search': 5,
  'search by the measure': 3,
  'sum relaxation': 3,
  'sum without far matchings': 2,
};
/** These prove the optimum of every problem that they cover. */
const exact = ['flow', 'farthest matching', 'listing', 'pair tables', 'tables', 'integer programming'];

// Allocations and wide graphs have problems and tests of their own.
test.each(methods.filter(({ name }) => !['allocation flow', 'local tables'].includes(name)))(
  '$name keeps to admitted matchings and true bounds, and narrows the gap',
  async (method) => {
    const isExact = exact.includes(method.name);
    const team = [...named(...(helpers[method.name] ?? [])), method].map((member) =>
      cutShort(member, isExact ? Infinity : 100),
    );
    const problems = groups
      .flatMap(([, , ofGroup]) => ofGroup)
      .filter((_, index) => index % (sampling[method.name] ?? 1) === 0);
    let [covered, narrowed] = [0, 0];
    for (const { problem, score, optimum, expectAdmitted } of problems) {
      const start = await solveWith([], problem);
      const open = start.ofPieces.filter(({ gap }) => gap > 0);
      if (open.length === 0 || !open.every(({ piece }) => method.covers(piece))) continue;
      const found = await solveWith(team, problem);
      expectAdmitted(found.matchings());
      expect(found.value()).toBeCloseTo(score(found.matchings()), 9);
      expect(found.upperBound()).toBeGreaterThan(optimum - 1e-9);
      if (isExact) expect(isAt(found.value(), optimum) && isAt(found.upperBound(), optimum)).toBe(true);
      covered++;
      narrowed += Number(found.value() > start.value() || found.upperBound() < start.upperBound());
    }
    expect(narrowed).toBeGreaterThan(covered / 5);
  },
);

test('the searches alone mostly find the optimum', async () => {
  const searches = named('local search', 'exchange search', 'search by the measure').map((method) =>
    cutShort(method, 100),
  );
  for (const [, , problems] of groups) {
    const sample = problems.filter((_, index) => index % 2 === 0);
    let found = 0;
    for (const { problem, optimum } of sample)
      found += Number(isAt((await solveWith(searches, problem)).value(), optimum));
    expect(found).toBeGreaterThan(0.8 * sample.length);
  }
});

test.each([['plan'], ['price descent']])('most bounds of the %s on a plain sum are tight', async (name) => {
  const problems = groups[0][2].filter(({ problem }) => !problem.prefer && problem.count > 1);
  let tight = 0;
  for (const { problem, optimum } of problems) {
    const found = await solveWith([cutShort(named(name)[0], 200)], problem);
    tight += Number(isAt(found.upperBound(), optimum));
  }
  expect(tight).toBeGreaterThan(0.8 * problems.length);
});

const problemOn = (graph, options) => defineProblem(new Naming(graph), options);

test.each([
  ['any', 'max-weight'],
  ['maximum', 'min-cost'],
])('the plan alone proves the optimum among the best matchings: %s, %s', async (kind, prefer) => {
  const graph = withRandomWeights(randomGraph(120, 300, 3), 1, 4, 5);
  const found = await solveWith(
    [cutShort(named('plan')[0], 250)],
    problemOn(graph, { kind, prefer, count: 3 }),
  );
  expect(found.upperBound()).toBe(found.value());
});

test('the prices of the plan prove its bound, though the weights are too far apart for whole prices', async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const plain = withRandomWeights(randomGraph(9, 16, seed), 1, 8, seed);
    const graph = createGraph({
      ...plain,
      weights: plain.weights.map((weight) => weight + (weight > 6) * 1e12),
    });
    const [problem, run] = [problemOn(graph, { measure: 'weighted', kind: 'any', count: 3 }), unhurried()];
    const outcome = await solveAuto(problem, run, { methods: [cutShort(named('plan')[0], 40)] });
    const result = reportOutcome(new Naming(graph), problem, outcome, { algorithm: 'auto', run });
    expect(verify(graph, result, { strict: true }).valid).toBe(true);
  }
});

test('the search follows a measure whose changes do not add up', async () => {
  // How far apart the numbers of edges in twelve classes are. A search that trusts its guesses stays near 45.
  function distance(first, second) {
    const surplus = new Array(12).fill(0);
    for (const edge of first) surplus[edge % 12]++;
    for (const edge of second) surplus[edge % 12]--;
    return Math.hypot(...surplus);
  }
  const problem = problemOn(randomGraph(140, 400, 2), { count: 3, measure: { name: 'classes', distance } });
  const found = await solveWith([cutShort(named('search by the measure')[0], 500)], problem);
  expect(found.value()).toBeGreaterThan(58);
});

test('the count of admitted matchings gives up after some thousands that break the budget', () => {
  const graph = withRandomWeights(randomGraph(80, 160, 1), 1, 1000, 1);
  const joined = new JoinedFindings(
    divide(problemOn(graph, { kind: 'any', prefer: 'max-weight' }), () => false),
  );
  const admits = vi.spyOn(joined.ofPieces[0].piece, 'admits');
  expect(countIfTooFew(joined, unhurried())).toBeUndefined();
  expect(admits.mock.calls.length).toBeGreaterThan(1000);
  expect(admits.mock.calls.length).toBeLessThan(50_000);
});

test.each([
  ['a complete graph', completeGraph(40), 39],
  ['a union of perfect matchings', plantedGraph(300, 7, 2), 7],
])('splits %s into disjoint matchings', async (_, graph, count) => {
  const { matchings, upperBound } = await solveAuto(
    problemOn(graph, { count, objective: 'min' }),
    unhurried(),
  );
  expect(new Set(matchings.flatMap((matching) => [...matching])).size).toBe(graph.edgeCount);
  expect(upperBound).toBe(graph.vertexCount);
});

test('shows every matching where there are fewer than were asked for', async () => {
  const { matchings, upperBound } = await solveAuto(
    problemOn(petersenGraph(), { count: 8, objective: 'min' }),
    unhurried(),
  );
  expect([new Set(matchings.map(String)).size, upperBound]).toEqual([6, 0]);
});

test('sparse random graphs of thousands of vertices are closed', async () => {
  for (const seed of [1, 2, 3]) {
    const found = await solveWith(methods, problemOn(randomGraph(3000, 4800, seed), {}));
    expect(found.value()).toBe(found.upperBound());
  }
});

test('three matchings of a flower snark miss three edges, as the listing and the tables both show', async () => {
  for (const [petals, names] of [
    [5, ['listing']],
    [5, ['tables']],
    [21, ['local search', 'tables']],
  ]) {
    const found = await solveWith(named(...names), problemOn(flowerGraph(petals), { count: 3 }));
    expect([found.value(), found.upperBound()]).toEqual([12 * petals - 6, 12 * petals - 6]);
  }
});
