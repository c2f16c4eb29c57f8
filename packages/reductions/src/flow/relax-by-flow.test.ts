import { EdgeGains, edgeUses, priceGap, Run } from '@divmatch/diversity';
import { degree, Random, twoColor } from '@divmatch/graph';
import { allMatchings, bestChoice, smallGraphs, withRandomWeights } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { relaxByFlow } from './relax-by-flow.js';
import { roundHalves } from './round-halves.js';

const totalsAt = (graph, uses) => {
  const totals = new Array(graph.vertexCount).fill(0);
  uses.forEach((count, edge) => [graph.from, graph.to].forEach((end) => (totals[end[edge]] += count)));
  return totals;
};

test('rounding moves an edge by a half at most, and raises no vertex by more', () => {
  const random = new Random(1);
  for (const graph of smallGraphs(200, 3, 14, 1)) {
    const halves = graph.from.map(() => random.below(5));
    const uses = roundHalves(graph, halves, random);
    uses.forEach((count, edge) => expect(Math.abs(2 * count - halves[edge])).toBeLessThanOrEqual(1));
    const before = totalsAt(graph, halves);
    totalsAt(graph, uses).forEach((total, vertex) => {
      const change = 2 * total - before[vertex];
      expect(change).toBeLessThanOrEqual(1);
      const mayEndOddTour = !twoColor(graph).bipartite && degree(graph, vertex) > 1;
      expect(change).toBeGreaterThanOrEqual(mayEndOddTour ? -2 : -1);
    });
  }
});

test.each(['maximum', 'any'])(
  'kind %s: the relaxation is no lower than the optimum, nor than its prices',
  async (kind) => {
    for (const [seed, plain] of smallGraphs(120, 3, 6, 2).entries()) {
      const graph = withRandomWeights(plain, 0, 1 + (seed % 5), seed);
      const count = 2 + (seed % 2);
      const gains = new EdgeGains(count, graph.weights, 0, new Int32Array(graph.edgeCount));
      const { uses, prices, round } = await relaxByFlow(
        { graph, kind, gains, scale: 2 },
        new Run({ timeLimit: Infinity }),
      );
      const admitted = allMatchings(graph, kind);
      const optimum = bestChoice(admitted, count, (chosen) => gains.total(edgeUses(graph, chosen)));
      const relaxed = uses.reduce(
        (sum, share, edge) =>
          sum + (gains.gain(edge, Math.floor(share)) + gains.gain(edge, Math.ceil(share))) / 2,
        0,
      );
      const cheapest = Math.min(
        ...admitted.map((edges) => edges.reduce((sum, edge) => sum + prices[edge], 0)),
      );
      const bound = priceGap(gains, { scale: 2, prices }, cheapest, new Int32Array(graph.edgeCount));
      expect(bound).toBeGreaterThanOrEqual(optimum);
      expect(relaxed).toBeGreaterThanOrEqual(bound);
      if (twoColor(graph).bipartite) expect(relaxed).toBe(optimum);
      for (const matching of round()) expect(allMatchings(graph, 'any')).toContainEqual([...matching]);
    }
  },
);
