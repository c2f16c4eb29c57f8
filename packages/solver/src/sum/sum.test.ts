import { defineProblem, EdgeGains, edgeUses, Naming, objectiveValue, Run } from '@divmatch/diversity';
import { createGraph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { splitIntoPieces } from '@divmatch/reductions';
import {
  allMatchings,
  bestChoice,
  randomGraph,
  smallGraphs,
  withRandomWeights,
} from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { chooseBest, closeWeightedPair } from '../exact/index.js';
import { maximizeSum } from './index.js';
import { Interval } from './interval.js';
import { LocalSearch } from './local-search.js';
import { PairRelaxation } from './pair-relaxation.js';
import { PriceDescent } from './price-descent.js';
import { narrowPart, promisingPart } from './price-fixing.js';
import { choosePriceScale } from './price-scale.js';
import { recombine } from './recombine.js';
import { strategyFor } from './strategy.js';

const run = () => new Run({ timeLimit: Infinity });

const cases = smallGraphs(90, 4, 7, 11).map((plain, seed) => {
  const whole = withRandomWeights(plain, 0, 9, seed);
  const unit = [1, 0.1, Math.PI, 1e9 + 7][seed % 4];
  const graph = createGraph({ ...whole, weights: whole.weights.map((weight) => weight * unit) });
  const kind = seed % 5 === 0 && graph.edgeCount < 9 ? 'any' : 'maximum';
  const admitted = allMatchings(graph, kind).map((edges) => Int32Array.from(edges));
  const naming = new Naming(graph);
  const from = seed % 7 < 2 ? [naming.pairsOf(allMatchings(graph, 'any').at(-1))] : [];
  const measure = seed % 3 ? 'weighted' : 'symmetric-difference';
  const problem = defineProblem(naming, { count: 2 + ((seed >> 2) % 2) - from.length, kind, measure, from });
  const score = (chosen) => objectiveValue(problem, chosen);
  const gains = EdgeGains.of(problem);
  const some = (offset) =>
    Array.from({ length: problem.count }, (_, at) => admitted[(at * offset + seed) % admitted.length]);
  const optimum = bestChoice(admitted, problem.count, score);
  return {
    ...problem,
    ...choosePriceScale(gains),
    problem,
    admitted,
    score,
    gains,
    some,
    optimum,
    slack: 1e-8 * optimum + 1e-9,
  };
});

test('the pipeline proves the optimum for any count, kind, weights and given matchings', async () => {
  for (const { problem, admitted, score, optimum, slack } of cases) {
    const { matchings, upperBound } = await maximizeSum(problem, run());
    for (const matching of matchings) expect(admitted).toContainEqual(matching);
    expect(Math.abs(score(matchings) - optimum)).toBeLessThanOrEqual(slack);
    expect(Math.abs(upperBound - optimum)).toBeLessThanOrEqual(slack);
  }
});

test('no price bound is below the optimum, and the steps lower it', () => {
  let [firstTotal, lastTotal] = [0, 0];
  for (const { graph, kind, gains, scale, some, optimum, slack } of cases) {
    const descent = new PriceDescent(graph, kind, gains, scale, { uses: edgeUses(graph, some(1)) });
    const bounds = Array.from({ length: 60 }, () => descent.step(run()).bound);
    expect(Math.min(...bounds)).toBeGreaterThanOrEqual(optimum - slack);
    if (optimum === 0) continue;
    firstTotal += bounds[0] / optimum - 1;
    lastTotal += Math.min(...bounds) / optimum - 1;
  }
  expect(lastTotal).toBeLessThan(firstTotal / 2);
});

test('moves keep matchings admitted and never lose value', () => {
  for (const { graph, kind, gains, scale, some, admitted, score, slack } of cases) {
    const search = new LocalSearch(graph, kind, gains, scale);
    const [start, other] = [some(1), some(3).reverse()];
    const recombined = recombine(graph, gains, start, other);
    expect(score(recombined)).toBeGreaterThanOrEqual(score(other) - slack);
    const prices = new Float64Array(graph.edgeCount).map((_, edge) => edge % 3);
    for (const moved of [
      recombined,
      search.replaceOne(start, run()),
      search.followPrices(start, prices, run()),
    ]) {
      for (const matching of moved) expect(admitted).toContainEqual(matching);
      expect(score(moved)).toBeGreaterThanOrEqual(score(start) - slack);
    }
  }
});

test('branching over the listed matchings finds the optimum, or gives up without effort', () => {
  for (const { graph, admitted, gains, some, score, optimum, slack } of cases) {
    const known = some(0);
    const { matchings, upperBound } = chooseBest(admitted, { graph, gains }, known, Infinity);
    expect(Math.abs(score(matchings) - optimum)).toBeLessThanOrEqual(slack);
    expect(Math.abs(upperBound - optimum)).toBeLessThanOrEqual(slack);
    expect(chooseBest(admitted, { graph, gains }, known, 0)).toBeUndefined();
  }
});

test('the tables find the best pair under weights and given matchings, of either kind', async () => {
  const pairCases = cases.filter(
    ({ count, gains }) => count === 2 && gains.step(false) > 0 && gains.weights[0] < 1e9,
  );
  expect(pairCases.length).toBeGreaterThan(20);
  for (const problem of pairCases) {
    const { admitted, some, score, optimum, slack } = problem;
    for (const known of [some(0), some(1)]) {
      const { matchings, upperBound } = await closeWeightedPair(problem, known, run(), Infinity);
      for (const matching of matchings) expect(admitted).toContainEqual(matching);
      expect(Math.abs(score(matchings) - optimum)).toBeLessThanOrEqual(slack);
      expect(Math.abs(upperBound - optimum)).toBeLessThanOrEqual(slack);
    }
  }
});

test('the 2-matching relaxation never bounds below the optimum, and soon meets it', () => {
  const pairCases = cases.filter(({ count, isExact }) => count === 2 && isExact);
  let met = 0;
  for (const problem of pairCases) {
    const { admitted, score, optimum, slack } = problem;
    const relaxation = new PairRelaxation(problem, 0);
    const steps = Array.from({ length: 60 }, () => relaxation.step(run()));
    expect(Math.min(...steps.map(({ bound }) => bound))).toBeGreaterThanOrEqual(optimum - slack);
    const found = steps.flatMap(({ matchings }) => (matchings ? [matchings] : []));
    for (const matching of found.flat()) expect(admitted).toContainEqual(matching);
    if (found.some((matchings) => score(matchings) >= optimum - slack)) met++;
  }
  expect(met).toBeGreaterThan(0.9 * pairCases.length);
});

test('price fixing keeps every better solution, and its pieces then prove the optimum', async () => {
  let droppedEdges = 0;
  for (const { graph: whole, kind, gains: wholeGains, scale, isExact, slack } of cases) {
    for (const piece of splitIntoPieces(whole, kind).pieces) {
      const { graph } = piece;
      const gains = wholeGains.restrictTo(piece.parentEdge);
      const admitted = allMatchings(graph, kind).map((edges) => Int32Array.from(edges));
      const score = (chosen) => gains.total(edgeUses(graph, chosen));
      const optimum = bestChoice(admitted, gains.count, score);
      const interval = new Interval(piece, kind, gains, scale);
      // The best solution short of the optimum leaves the least room.
      bestChoice(admitted, gains.count, (chosen) => {
        if (score(chosen) < optimum - slack) interval.offer([...chosen]);
        return 0;
      });
      const descent = new PriceDescent(graph, kind, gains, scale, {
        uses: edgeUses(graph, interval.matchings),
      });
      for (let step = 0; step < 80; step++) {
        const { prices, bound } = descent.step(run());
        interval.offerPrices(prices, bound);
      }
      const part = promisingPart(interval, new MatchingSolver(graph, { kind }), run());
      droppedEdges += graph.edgeCount - part.graph.edgeCount;
      const narrow = strategyFor({ hasWholeGains: isExact, isPlainPair: false }, run());
      for await (const { phase } of narrowPart(interval, part, narrow, run()))
        expect(interval.upperBound, phase).toBeGreaterThanOrEqual(optimum - slack);
      for (const matching of interval.matchings) expect(admitted).toContainEqual(matching);
      expect(Math.abs(interval.value - optimum)).toBeLessThanOrEqual(slack);
      expect(interval.gap).toBeLessThanOrEqual(slack);
    }
  }
  expect(droppedEdges).toBeGreaterThan(10);
});

test('sparse random graphs of thousands of vertices are closed', async () => {
  for (const seed of [1, 2, 3]) {
    const problem = defineProblem(new Naming(randomGraph(3000, 4800, seed)), {});
    const { matchings, upperBound } = await maximizeSum(problem, run());
    expect(objectiveValue(problem, matchings)).toBe(upperBound);
  }
});
