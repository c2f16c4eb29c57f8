import { defineProblem, Naming } from '@divmatch/diversity';
import { Random, toGraph } from '@divmatch/graph';
import {
  allMatchings,
  bestChoice,
  edgesApart,
  flowerGraph,
  geometricGraph,
  petersenGraph,
  plantedGraph,
  randomGraph,
  smallGraphs,
  withRandomWeights,
} from '@divmatch/test-support';
import { describe, expect, test } from 'vitest';
import { priceDescent } from '../../bounds/price-descent.js';
import { Findings } from '../../portfolio/findings.js';
import { Meter } from '../../portfolio/meter.js';
import { divide } from '../../prepare/division.js';
import { expandsFast } from '../../prepare/expansion.js';
import { cutShort, distances, solveWith, unhurried } from '../../problems.fixture.js';
import { localSearch } from '../../search/local-search.js';
import { Core } from './core.js';
import { coverModel } from './cover-model.js';
import { Joiner } from './joiner.js';
import { Losses } from './losses.js';
import { Network } from './network.js';
import { PAIRS_PER_STRETCH } from './pairing.js';
import { Relaxation } from './relaxation.js';
import { roughModel } from './rough-model.js';
import { unmerge } from './unmerge.js';
import { localTables, pairTables, tables } from './tables.js';

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

const problemOf = (graph, options = {}) => defineProblem(new Naming(graph), options);
const piecesOf = (problem) => divide(problem, () => false).pieces;
const largestPieceOf = (problem) =>
  piecesOf(problem).toSorted((first, second) => second.graph.edgeCount - first.graph.edgeCount)[0];

/** By enumeration. */
function optimumOf({ graph, kind, count }, measure = 'symmetric-difference') {
  const distance = (first, second) => distances[measure](first, second, graph);
  const sumOf = ([first, ...others]) =>
    others.length === 0 ? 0 : others.reduce((sum, other) => sum + distance(first, other), sumOf(others));
  return bestChoice(allMatchings(graph, kind), count, sumOf);
}

function coreOf(piece, width, modelOf = (model) => model) {
  const findings = new Findings(piece);
  return { findings, core: new Core(modelOf(coverModel(piece.matchings)), new Losses(findings), width) };
}

/** One relaxation. The less work has gone before it, the sooner it merges whatever it can. */
function relax(piece, { width, earlierWork, isShrunk = true, modelOf }) {
  const { findings, core } = coreOf(piece, width, modelOf);
  if (isShrunk) finish(core.shrink());
  core.space.meter.spent = earlierWork;
  const relaxation = new Relaxation(core, new Random(1));
  const solved = finish(relaxation.solve(piece.graph, findings.matchings));
  const coversAfter = (undone) => unmerge(core, solved, undone);
  return { bound: findings.upperBound, merges: relaxation.merges, coversAfter };
}

const graphs = [
  ...smallGraphs(200, 2, 10, 1),
  ...Array.from({ length: 40 }, (_, seed) => geometricGraph(13, 4, seed)),
  petersenGraph(),
  flowerGraph(3),
].map((graph, seed) => withRandomWeights(graph, 0, 9, seed));
const cases = [{}, { measure: 'weighted' }, { count: 3 }, { measure: 'weighted', kind: 'any' }].flatMap(
  (options) =>
    graphs
      .filter(
        (graph) => allMatchings(graph, options.kind ?? 'maximum').length ** (options.count ?? 2) < 10_000,
      )
      .map((graph) => ({ problem: problemOf(graph, options), measure: options.measure })),
);

test('the tables alone find the optimum of enumeration, and prove it', async () => {
  for (const { problem, measure } of cases) {
    const found = await solveWith([pairTables, tables], problem);
    const optimum = optimumOf(problem, measure);
    const admitted = allMatchings(problem.graph, problem.kind).map(String);
    expect([found.value(), found.upperBound()]).toEqual([optimum, optimum]);
    for (const matching of found.matchings()) expect(admitted).toContain(String(matching));
  }
});

test('two perfect matchings of a flower snark share an edge', async () => {
  const found = await solveWith([pairTables], problemOf(flowerGraph(7)));
  expect([found.value(), found.upperBound()]).toEqual([26, 26]);
});

test('tables that run out of memory claim nothing', () => {
  const { findings, core } = coreOf(piecesOf(problemOf(flowerGraph(7)))[0], 9);
  core.space.origins.rowCount = 2 ** 25 - PAIRS_PER_STRETCH - 500;
  expect(finish(core.shrink())).toBe(false);
  expect(findings.upperBound).toBe(28);
});

test('the rounds end where their bound lags far behind and the piece is too wide to solve', async () => {
  const graph = withRandomWeights(randomGraph(100, 200, 1), 1, 100, 1);
  const piece = largestPieceOf(problemOf(graph, { count: 3, measure: 'weighted' }));
  const findings = new Findings(piece);
  const workOf = async (method) => {
    let work = 0;
    for await (const pause of method.steps({ piece, findings, run: unhurried() }))
      if (typeof pause === 'number') work += pause;
    return work;
  };
  for (const method of [localSearch, priceDescent]) await workOf(cutShort(method, 300));
  expect(await workOf(tables)).toBeLessThan(2e7);
  expect(findings.gap).toBeGreaterThan(0);
});

test('a join keeps the least loss of each state, also where a state takes all 32 bits', () => {
  const random = new Random(1);
  const { core } = coreOf(piecesOf(problemOf(flowerGraph(7)))[0], 9);
  const items = Array.from({ length: 16 }, (_, item) => item);
  const sparseWord = () => random.uint32() & random.uint32() & random.uint32();
  const [first, second] = [0, 1].map(() => {
    const states = Int32Array.from(new Set(Array.from({ length: 200 }, sparseWord)));
    return {
      items,
      states,
      losses: Float64Array.from(states, () => random.below(9)),
      firstRow: 0,
      current: 0,
    };
  });
  const expected = new Map();
  first.states.forEach((one, row) => {
    second.states.forEach((other, partner) => {
      const loss = first.losses[row] + second.losses[partner];
      if ((one & other) === 0) expected.set(one | other, Math.min(loss, expected.get(one | other) ?? loss));
    });
  });
  const joiner = new Joiner(core.space, 0, core.model.sizes);
  const { states, losses } = finish(joiner.join([first, second], () => true));
  expect(new Map(Array.from(states, (state, row) => [state, losses[row] + joiner.floor]))).toEqual(expected);
  expect(states.some((state) => state < 0)).toBe(true);
});

test('a network forgets the parts that are removed from a hub', () => {
  const network = new Network(101, 4, new Meter());
  const spokes = Array.from({ length: 100 }, (_, leaf) => ({ items: [leaf, 100] }));
  for (const spoke of spokes) network.add(spoke);
  network.remove(spokes.slice(2));
  expect(network.partsAt(100)).toEqual(spokes.slice(0, 2));
  network.remove(spokes.slice(0, 1));
  expect(network.bagOf(100)).toEqual([1, 100]);
});

describe('a relaxation', () => {
  test('never bounds below the optimum, whatever it merges', () => {
    let [mergedCount, tightCount] = [0, 0];
    for (const piece of cases.flatMap(({ problem }) => piecesOf(problem))) {
      const { gains, graph, matchings, count } = piece;
      const weighted = { graph: { ...graph, weights: gains.weights }, kind: matchings.kind, count };
      const optimum = optimumOf(weighted, 'weighted');
      for (const isShrunk of [false, true]) {
        const { bound, merges } = relax(piece, { width: 3, isShrunk, earlierWork: 20_000 });
        expect(bound).toBeGreaterThanOrEqual(optimum);
        mergedCount += Number(merges.length > 0);
        tightCount += Number(merges.length > 0 && bound === optimum);
      }
    }
    expect(tightCount).toBeGreaterThan(Math.max(100, mergedCount / 3));
  });

  test('of a rough model never bounds below the optimum, whichever matchings shape it', () => {
    const random = new Random(1);
    let mergedCount = 0;
    for (const piece of graphs.flatMap((graph) => piecesOf(problemOf(graph)))) {
      const admitted = allMatchings(piece.graph, 'maximum');
      const shaping = [0, 1].map(() => admitted[random.below(admitted.length)]);
      const modelOf = (model) => roughModel(model, piece.graph, shaping);
      const { bound } = relax(piece, { width: 9, earlierWork: 1, modelOf });
      expect(bound).toBeGreaterThanOrEqual(bestChoice(admitted, 2, (pair) => edgesApart(...pair)));
      mergedCount += Number(modelOf(coverModel(piece.matchings)).sizes.includes(0));
    }
    expect(mergedCount).toBeGreaterThan(50);
  });

  test('is mostly tight, and its witnesses mend most vertices that are covered twice', () => {
    let [tightCount, faultsBefore, faultsAfter] = [0, 0, 0];
    for (let seed = 0; seed < 12; seed++) {
      const piece = largestPieceOf(problemOf(geometricGraph(150, 5, seed)));
      const { from, to } = piece.graph;
      const faultsOf = (edges) => {
        const degrees = new Int32Array(piece.graph.vertexCount);
        for (const edge of edges) for (const end of [from[edge], to[edge]]) degrees[end]++;
        return degrees.filter((degree) => degree === 2).length;
      };
      const exact = relax(piece, { width: 16, earlierWork: 1e15 });
      const { bound, merges, coversAfter } = relax(piece, { width: 5, earlierWork: 1e15 });
      expect(edgesApart(...exact.coversAfter([]))).toBe(exact.bound);
      expect(bound).toBeGreaterThanOrEqual(exact.bound);
      tightCount += Number(bound === exact.bound);
      for (const edges of coversAfter([])) faultsBefore += faultsOf(edges);
      for (const edges of coversAfter(merges)) faultsAfter += faultsOf(edges);
    }
    expect(tightCount).toBeGreaterThan(8);
    expect(faultsAfter).toBeLessThan(faultsBefore / 3);
  });

  test('closes a local gap in a graph that is too wide as a whole', async () => {
    // Two links join the graphs into one piece, and leave the Petersen graph with its shared edge.
    const [wide, petersen] = [plantedGraph(300, 4, 1), petersenGraph()];
    const pairsOf = ({ from, to }, shift) => Array.from(from, (end, edge) => [end + shift, to[edge] + shift]);
    const [[first, second], ...rest] = pairsOf(petersen, 300);
    const graph = toGraph([...pairsOf(wide, 0), ...rest, [0, first], [1, second]]);
    const found = await solveWith([cutShort(localSearch, 200), localTables], problemOf(graph));
    expect([edgesApart(...found.matchings()), found.upperBound()]).toEqual([308, 308]);
  });
});

test('random graphs expand fast, and flat ones do not', () => {
  const sparse = largestPieceOf(problemOf(randomGraph(10_000, 15_000, 1))).graph;
  const graphs = [sparse, plantedGraph(10_000, 3, 1), geometricGraph(10_000, 7, 1), flowerGraph(1001)];
  expect(graphs.map(expandsFast)).toEqual([true, true, false, false]);
});
