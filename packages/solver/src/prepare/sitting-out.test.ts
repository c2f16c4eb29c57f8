import { expect, test } from 'vitest';
import { methods } from '../portfolio/methods.js';
import { solveDivided } from '../portfolio/solve-auto.js';
import { problemsFor, unhurried } from '../problems.fixture.js';
import { divide } from './division.js';
import { divideByPartners } from './sitting-out.js';

test('the larger graph has the optimum of the changed partners, and leads back to matchings that reach it', async () => {
  const problems = [...problemsFor('changed-partners', 'sum', 400)].filter(({ problem }) => !problem.prefer);
  expect(problems.filter(({ problem }) => problem.from.length > 0).length).toBeGreaterThan(20);
  for (const { problem, optimum, score, expectAdmitted } of problems) {
    const { pieces, parentEdges } = divide(problem, () => false);
    const larger = divideByPartners(pieces[0].problem, pieces[0].matchings);
    const found = await solveDivided(larger, unhurried(), { methods });
    expect([found.value(), found.upperBound()]).toEqual([optimum, optimum]);
    const [parentEdge] = parentEdges;
    const matchings = found
      .matchings()
      .map((all) => all.filter((edge) => edge < parentEdge.length).map((edge) => parentEdge[edge]));
    expectAdmitted(matchings);
    expect(score(matchings)).toBe(optimum);
  }
});
