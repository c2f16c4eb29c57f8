import {
  defineProblem,
  EdgeGains,
  edgeUses,
  Naming,
  objectiveValue,
  priceGap,
  Run,
} from '@divmatch/diversity';
import { twoColor } from '@divmatch/graph';
import { allMatchings, bestChoice, randomBipartiteGraph, withRandomWeights } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { solveByFlow } from './solve-by-flow.js';

test.each(['maximum', 'any'])(
  'kind %s: the flow meets enumeration, and its prices prove it',
  async (kind) => {
    for (let seed = 0; seed < 150; seed++) {
      const graph = withRandomWeights(
        randomBipartiteGraph(3, 4, 4 + (seed % 4), seed),
        0,
        1 + (seed % 9),
        seed,
      );
      const admitted = allMatchings(graph, kind);
      const naming = new Naming(graph);
      const from = seed % 5 < 2 ? [naming.pairsOf(admitted[seed % admitted.length])] : [];
      const measure = seed % 3 ? 'weighted' : 'symmetric-difference';
      const problem = defineProblem(naming, { count: 2 + (seed % 2) - from.length, kind, measure, from });
      const gains = EdgeGains.of(problem);
      const flow = { graph, sides: twoColor(graph).sides, kind, gains, scale: 1 };
      const { matchings, prices } = await solveByFlow(flow, new Run({ timeLimit: Infinity }));

      for (const matching of matchings) expect(admitted).toContainEqual([...matching]);
      const score = (chosen) => objectiveValue(problem, chosen);
      expect(score(matchings)).toBe(bestChoice(admitted, problem.count, score));
      const cheapest = Math.min(
        ...admitted.map((edges) => edges.reduce((sum, edge) => sum + prices[edge], 0)),
      );
      expect(priceGap(gains, { scale: 1, prices }, cheapest, edgeUses(graph, matchings))).toBe(0);
    }
  },
);
