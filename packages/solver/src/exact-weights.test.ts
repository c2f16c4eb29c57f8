import { createGraph, Random } from '@divmatch/graph';
import { toScaled } from '@divmatch/graph/internal';
import { allMatchings, smallGraphs } from '@divmatch/test-support';
import { defineProblem, Naming } from '@divmatch/diversity';
import { expect, test } from 'vitest';
import { methods } from './portfolio/methods.js';
import { cutShort, solveWith } from './problems.fixture.js';

/** Every double is a whole number of 2^-1074. */
const exact = (value) => toScaled(value, -1074);
const total = (terms) => terms.reduce((sum, term) => sum + term, 0n);
const least = (terms) => terms.reduce((low, term) => (term < low ? term : low));

const draws = {
  'small beside a forbidding 1e15': (random) => (random.below(5) ? 1 + random.below(9) : 1e15),
  'quarters beside 1e12': (random) => (random.below(4) ? (1 + random.below(9)) / 4 : 1e12),
  'cents on top of a billion': (random) => 1e9 + random.below(9) / 100,
  'nearly equal near 2^48': (random) => 2 ** 48 - random.below(5),
  'from 1e-9 to 1e99': (random) => 10 ** (108 * random.float() - 9),
};

/** The optimum in exact arithmetic, over choices with repeats. */
function optimumOf({ graph, count, objective, measure, from }, admitted) {
  const weightOf = (edge) => exact(measure.name === 'weighted' ? graph.weights[edge] : 1);
  const apart = (first, second) =>
    total(
      [...first, ...second].filter((edge) => first.includes(edge) !== second.includes(edge)).map(weightOf),
    );
  const table = admitted.map((first) => [...admitted, ...from].map((second) => apart(first, second)));
  const given = from.map((_, rank) => admitted.length + rank);
  const bestFrom = (chosen) => {
    if (chosen.length === count) {
      const distances = chosen.flatMap((row, place) =>
        [...chosen.slice(place + 1), ...given].map((column) => table[row][column]),
      );
      return objective === 'sum' ? total(distances) : least(distances);
    }
    return -least([...admitted.keys()].slice(chosen.at(-1) ?? 0).map((next) => -bestFrom([...chosen, next])));
  };
  return bestFrom([]);
}

// Each team has one source of bounds, so that no other can hide its faults by being faster.
const teams = [
  ['flow', 'farthest matching', 'flow relaxation', '2-matchings'],
  ['plan'],
  ['price descent', 'price fixing', 'sum relaxation', 'sum without far matchings'],
  ['pair tables', 'tables'],
  ['listing'],
  ['integer programming'],
].map((names) =>
  methods
    .filter(({ name }) => [...names, 'local search'].includes(name))
    .map((method) =>
      cutShort(method, { 'local search': 2, listing: Infinity, 'integer programming': 1 }[method.name] ?? 60),
    ),
);

test.each(Object.entries(draws))(
  'no method bounds below the exact optimum where weights are %s',
  async (_, draw) => {
    let closed = 0;
    for (const [seed, plain] of smallGraphs(48, 6, 8, 5).entries()) {
      const random = new Random(seed);
      const graph = createGraph({ ...plain, weights: Array.from(plain.from, () => draw(random)) });
      const kind = random.below(4) ? 'maximum' : 'any';
      const ofKind = allMatchings(graph, kind);
      const hasLimit = seed % 3 === 0 && graph.weights.every(Number.isInteger);
      const costs = ofKind.map((edges) => total(edges.map((edge) => exact(graph.weights[edge]))));
      const admitted = ofKind.filter((_, index) => !hasLimit || costs[index] <= least(costs) + exact(3));
      if (admitted.length > 40) continue;
      const naming = new Naming(graph);
      const from = random.below(3) ? [] : [naming.pairsOf(ofKind[0]), naming.pairsOf(ofKind.at(-1))];
      const problem = defineProblem(naming, {
        kind,
        from,
        count: 2 + random.below(2) - Math.sign(from.length),
        objective: seed % 2 ? 'sum' : 'min',
        measure: hasLimit && random.below(2) ? 'symmetric-difference' : 'weighted',
        ...(hasLimit && { prefer: 'min-cost', within: 3 }),
      });
      const optimum = optimumOf(problem, admitted);
      for (const team of seed % 4 === 1 ? teams : teams.slice(0, -1)) {
        const found = await solveWith(team, problem);
        const bound = found.upperBound();
        // Only the rounding of a double may be missing, and nothing where the optimum is one that is whole.
        const isWhole = optimum < exact(2 ** 53) && graph.weights.every(Number.isInteger);
        expect(
          optimum - exact(bound) <= (isWhole ? 0n : optimum >> 46n),
          `${seed}: ${team.map(({ name }) => name)}`,
        ).toBe(true);
        closed += Number(found.ofPieces.every(({ gap }) => gap === 0));
      }
    }
    expect(closed).toBeGreaterThan(50);
  },
);
