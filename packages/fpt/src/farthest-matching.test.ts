import { defineProblem, EdgeGains, Naming, objectiveValue, Run } from '@divmatch/diversity';
import { Random } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { allMatchings, edgesApart, smallGraphs, withRandomWeights } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { farthestMatching, farthestMaximumMatching } from './farthest-matching.js';

const run = new Run({ timeLimit: Infinity });

test('no maximum matching is farther from the given one', () => {
  for (const graph of smallGraphs(80, 3, 9, 1)) {
    const naming = new Naming<number>(graph);
    const given = allMatchings(graph, 'any').at(-1)!;
    const { pairs, distance } = farthestMaximumMatching(graph, naming.pairsOf(given));
    const candidates = allMatchings(graph, 'maximum');
    expect(candidates).toContainEqual([...naming.matchingOf(pairs)]);
    expect(distance).toBe(Math.max(...candidates.map((other) => edgesApart(given, other))));
  }
});

test.each(['any', 'maximum'] as const)('finds the best weighted sum, for kind %s', (kind) => {
  const random = new Random(2);
  for (const plain of smallGraphs(60, 4, 8, 2)) {
    const graph = withRandomWeights(plain, 0, 3, 3);
    const naming = new Naming<number>(graph);
    const candidates = allMatchings(graph, kind).map((edges) => new Int32Array(edges));
    const [given, ...others] = [0, 1, 2].map(() => candidates[random.below(candidates.length)]);
    const problem = defineProblem(naming, {
      kind,
      count: 3,
      measure: 'weighted',
      from: [naming.pairsOf(given)],
    });
    const solver = new MatchingSolver(graph, { kind });
    const found = farthestMatching(solver, EdgeGains.of(problem)!, others, run)!;
    const value = (matching: Int32Array) => objectiveValue(problem, [matching, ...others]);
    expect(value(found)).toBe(Math.max(...candidates.map(value)));
  }
});
