import { defineProblem, Naming, objectiveValue, reportOutcome, Run } from '@divmatch/diversity';
import { createGraph, Random } from '@divmatch/graph';
import {
  allMatchings,
  bestChoice,
  completeGraph,
  edgesApart,
  petersenGraph,
  plantedGraph,
  smallGraphs,
  withRandomWeights,
} from '@divmatch/test-support';
import { describe, expect, test } from 'vitest';
import { solveAuto } from '../auto.js';
import { closeByMip } from '../mip/index.js';
import { Incumbent } from './incumbent.js';
import { countAdmitted, solveGeneral } from './index.js';
import { Relaxation } from './relaxation.js';
import { EdgeSearch } from './search/edge-search.js';
import { MeasureSearch } from './search/measure-search.js';
import { settingOf } from './setting.js';

const weigh = (graph, edges) => [...edges].reduce((sum, edge) => sum + graph.weights[edge], 0);
const onlyIn = (first, second) => [...first].filter((edge) => !second.includes(edge));
const apartOf = (first, second) => [...onlyIn(first, second), ...onlyIn(second, first)];

/** The measures again, from their definitions. */
const distances = {
  'symmetric-difference': edgesApart,
  weighted: (first, second, graph) => weigh(graph, apartOf(first, second)),
  jaccard: (first, second) => edgesApart(first, second) / (new Set([...first, ...second]).size || 1),
  'changed-partners': (first, second, { from, to }) =>
    new Set(apartOf(first, second).flatMap((edge) => [from[edge], to[edge]])).size,
  // Neither a metric nor monotone in the edges apart.
  erratic: (first, second, graph) => weigh(graph, apartOf(first, second)) ** 2 % 11,
};

const terms = ['any', 'maximum', 'perfect'].flatMap((kind) => [
  ...Array.from({ length: 3 }, () => ({ kind })),
  ...['min-cost', 'max-weight'].flatMap((prefer) =>
    [0, 4, '25%'].map((within) => ({ kind, prefer, within })),
  ),
]);

/** Random problems over all the terms, each with its admitted matchings and its optimum. */
function* cases(name, objective, howMany) {
  const random = new Random(name.length + objective.length);
  const pick = (choices) => choices[random.below(choices.length)];
  for (const [seed, plain] of smallGraphs(howMany, 3, 8, random.uint32()).entries()) {
    const whole = withRandomWeights(plain, name === 'weighted' ? 0 : -3, 9, seed);
    const graph = createGraph({
      ...whole,
      weights: whole.weights.map((weight) => weight / (seed % 3 ? 1 : 4)),
    });
    const { kind, prefer, within } = terms[seed % terms.length];
    const from = Array.from({ length: pick([0, 0, 1, 2]) }, () =>
      pick(allMatchings(graph, pick(['any', 'maximum']))),
    );
    const ofKind = allMatchings(graph, kind);
    const costs = ofKind.map((edges) => (prefer === 'max-weight' ? -1 : 1) * weigh(graph, edges));
    const best = Math.min(...costs);
    const slack = within === '25%' ? Math.abs(best) / 4 : (within ?? Infinity);
    const admitted = ofKind.filter((_, index) => costs[index] <= best + slack);
    if (admitted.length === 0 || admitted.length > 60) continue;
    const count = pick(from.length > 0 ? [1, 2, 3] : [2, 3, admitted.length < 15 ? 4 : 2]);
    const score = (chosen) => {
      const all = chosen.flatMap((matching, index) =>
        [...chosen.slice(index + 1), ...from].map((other) => distances[name](matching, other, graph)),
      );
      return objective === 'min' ? Math.min(...all) : all.reduce((sum, distance) => sum + distance);
    };
    const naming = new Naming(graph);
    const measure = name === 'erratic' ? { name, distance: distances.erratic } : name;
    const options = {
      count,
      kind,
      objective,
      measure,
      prefer,
      within,
      from: from.map((edges) => naming.pairsOf(edges)),
    };
    const expectAdmitted = (matchings) => {
      expect(matchings).toHaveLength(count);
      for (const matching of matchings) expect(admitted.map(String)).toContain(String(matching));
    };
    yield {
      problem: defineProblem(naming, options),
      admitted,
      score,
      expectAdmitted,
      optimum: bestChoice(admitted, count, score),
    };
  }
}

const unhurried = () => new Run({ timeLimit: Infinity });

describe.each(
  Object.keys(distances).flatMap((name) => [
    [name, 'sum'],
    [name, 'min'],
  ]),
)('%s, %s', (name, objective) => {
  const problems = [...cases(name, objective, 5 * terms.length)];

  test('the problems cover each count, and each kind with each tolerance', () => {
    const covered = (term) => new Set(problems.map(({ problem }) => term(problem))).size;
    expect(covered(({ count }) => count)).toBe(4);
    expect(covered(({ kind, prefer, within }) => `${kind} ${prefer && within}`)).toBe(12);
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

  test('the optimum and the number of matchings are those of enumeration', async () => {
    for (const { problem, admitted, score, optimum, expectAdmitted } of problems) {
      const { matchings, upperBound } = await solveGeneral(problem, unhurried());
      expectAdmitted(matchings);
      expect(score(matchings)).toBeCloseTo(optimum, 9);
      expect(upperBound).toBeCloseTo(optimum, 9);
      expect(countAdmitted(problem, 40)).toBe(Math.min(40, admitted.length));
    }
  });

  test('no bound is below the optimum, also without time', async () => {
    for (const { problem, optimum, expectAdmitted } of problems) {
      const hurried = await solveGeneral(problem, new Run({ timeLimit: 0 }));
      expectAdmitted(hurried.matchings);
      expect(hurried.upperBound).toBeGreaterThan(optimum - 1e-9);
      const setting = settingOf(problem);
      const incumbent = new Incumbent(problem, setting.anchor, unhurried());
      await new Relaxation(setting).solve(incumbent, 0.05, unhurried());
      const { upperBound } = incumbent;
      expect(upperBound).toBeGreaterThan(optimum - 1e-9);
      expect(Number.isFinite(upperBound)).toBe(name !== 'erratic');
    }
  });

  test('no bound of the plan is below the optimum, however few its steps, and most are tight', async () => {
    let tight = 0;
    for (const { problem, optimum } of problems) {
      const setting = settingOf(problem);
      const incumbent = new Incumbent(problem, setting.anchor, unhurried());
      for (const steps of [0, 600]) await new Relaxation(setting).plan(incumbent, steps, unhurried());
      expect(incumbent.upperBound).toBeGreaterThan(optimum - 1e-9);
      tight += Number(incumbent.upperBound < optimum + 1e-6);
    }
    if (name === 'symmetric-difference') expect(tight / problems.length).toBeGreaterThan(0.6);
  });

  test('the search alone stays admitted, and mostly finds the optimum', async () => {
    let found = 0;
    for (const { problem, score, optimum, expectAdmitted } of problems) {
      const setting = settingOf(problem);
      const incumbent = new Incumbent(problem, setting.anchor, unhurried());
      incumbent.offerBound('oracle', optimum);
      if (problem.measure.edgeWeight) {
        const search = new EdgeSearch(setting, new Relaxation(setting).gains, incumbent, unhurried());
        await search.restartFrom(incumbent.matchings);
        await search.advance(300);
      } else await new MeasureSearch(setting, incumbent, unhurried()).advance(300);
      expectAdmitted(incumbent.matchings);
      expect(incumbent.value).toBeCloseTo(score(incumbent.matchings), 9);
      found += Number(incumbent.isSettled);
    }
    expect(found / problems.length).toBeGreaterThan(0.8);
  });

  test.runIf(['symmetric-difference', 'weighted'].includes(name))(
    'the integer program alone proves the optimum',
    async () => {
      for (const { problem, score, optimum, expectAdmitted } of problems.filter(
        (_, index) => index % 4 === 0,
      )) {
        const setting = settingOf(problem);
        const { gains, step } = new Relaxation(setting);
        const valueOf = (chosen) => objectiveValue(problem, chosen);
        const least = objective === 'min' ? { from: problem.from, valueOf } : undefined;
        const known = { matchings: Array(problem.count).fill(setting.anchor), upperBound: 1000 };
        const model = { ...setting, graph: problem.graph, gains, step, least };
        const { matchings, upperBound } = await closeByMip(model, known, unhurried());
        expectAdmitted(matchings);
        expect(score(matchings)).toBeCloseTo(optimum, 9);
        expect(upperBound).toBeCloseTo(optimum, 6);
      }
    },
  );
});

test.each([
  ['a complete graph', completeGraph(40), 39],
  ['a union of perfect matchings', plantedGraph(300, 7, 2), 7],
])('splits %s into disjoint matchings', async (_, graph, count) => {
  const problem = defineProblem(new Naming(graph), { count, objective: 'min' });
  const { matchings, upperBound } = await solveGeneral(problem, unhurried());
  expect(new Set(matchings.flatMap((matching) => [...matching])).size).toBe(graph.edgeCount);
  expect(upperBound).toBe(graph.vertexCount);
});

test('shows every matching where there are fewer than were asked for', async () => {
  const problem = defineProblem(new Naming(petersenGraph()), { count: 8, objective: 'min' });
  const { matchings, upperBound } = await solveGeneral(problem, unhurried());
  expect([new Set(matchings.map(String)).size, upperBound]).toEqual([6, 0]);
});
