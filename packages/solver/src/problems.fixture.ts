import { defineProblem, Naming, Run } from '@divmatch/diversity';
import { createGraph, Random } from '@divmatch/graph';
import { allMatchings, bestChoice, edgesApart, smallGraphs, withRandomWeights } from '@divmatch/test-support';
import { expect } from 'vitest';
import { solveDivided } from './portfolio/solve-auto.js';
import { divide } from './prepare/division.js';

const weigh = (graph, edges) => [...edges].reduce((sum, edge) => sum + graph.weights[edge], 0);
const onlyIn = (first, second) => [...first].filter((edge) => !second.includes(edge));
const apartOf = (first, second) => [...onlyIn(first, second), ...onlyIn(second, first)];

/** The measures again, from their definitions. */
export const distances = {
  'symmetric-difference': edgesApart,
  weighted: (first, second, graph) => weigh(graph, apartOf(first, second)),
  jaccard: (first, second) => edgesApart(first, second) / (new Set([...first, ...second]).size || 1),
  'changed-partners': (first, second, { from, to }) =>
    new Set(apartOf(first, second).flatMap((edge) => [from[edge], to[edge]])).size,
  // Neither a metric nor monotone in the edges apart.
  erratic: (first, second, graph) => weigh(graph, apartOf(first, second)) ** 2 % 11,
};

export const terms = ['any', 'maximum', 'perfect'].flatMap((kind) => [
  ...Array.from({ length: 3 }, () => ({ kind })),
  ...['min-cost', 'max-weight'].flatMap((prefer) =>
    [0, 4, '25%'].map((within) => ({ kind, prefer, within })),
  ),
]);

/** Random problems over all the terms, each with its admitted matchings and its optimum. */
export function* problemsFor(name, objective, howMany) {
  const random = new Random(name.length + objective.length);
  const pick = (choices) => choices[random.below(choices.length)];
  for (const [seed, plain] of smallGraphs(howMany, 3, 8, random.uint32()).entries()) {
    const whole = withRandomWeights(plain, name === 'weighted' ? 0 : -3, 9, seed);
    const graph = createGraph({
      ...whole,
      weights: whole.weights.map((weight) => weight * [1, 1, 0.25, 1, 1024][seed % 5]),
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

export const unhurried = () => new Run({ timeLimit: Infinity });

/** The same method, ending after the work of so many calls of the oracle. */
export const cutShort = (method, mostCalls) => ({
  ...method,
  async *steps(task) {
    let work = 0;
    for await (const pause of method.steps(task)) {
      // On a tiny piece, a single step of some methods counts for more than all that is allowed.
      if (typeof pause === 'number') work += Math.min(pause, 20 * task.piece.callWork);
      if (work > mostCalls * task.piece.callWork) return;
      yield pause;
    }
  },
});

export const solveWith = (methods, problem) =>
  solveDivided(
    divide(problem, () => false),
    unhurried(),
    { methods },
  );
