import {
  defineProblem,
  Naming,
  objectiveValue,
  Run,
  type MethodAccount,
  type ProblemOptions,
} from '@divmatch/diversity';
import { toGraph, type Graph } from '@divmatch/graph';
import { methods, solveAuto, type Ledger } from '@divmatch/solver/internal';
import {
  completeGraph,
  flowerGraph,
  geometricGraph,
  petersenGraph,
  plantedGraph,
  randomBipartiteGraph,
  randomGraph,
  withRandomWeights,
} from '@divmatch/test-support';
import { startTable } from '../harness.js';

/** In seconds of processor time. */
const TIME_LIMIT = 1.5;
/** A method whose absence makes a run so many times as bad is not tried again. */
const CLEAR_HARM = 3;

const weighted = (graph: Graph) => withRandomWeights(graph, 1, 100, 1);
const firstPairs = (graph: Graph, edges: ArrayLike<number>) => new Naming<number>(graph).pairsOf(edges);
const planted = plantedGraph(4000, 3, 1);
const layer = (rank: number) =>
  firstPairs(
    planted,
    Array.from({ length: 2000 }, (_, edge) => 2000 * rank + edge),
  );
const byWeight = { measure: 'weighted' };
const apart = { objective: 'min' } as const;

/** Joins the neighbours of a cubic graph's vertex 0 to those of the Petersen graph's, which makes a snark. */
function withPetersenGraph(cubic: Graph): Graph {
  const [inner, outer] = [petersenGraph(), cubic].map((graph, side) => {
    const rename = (vertex: number) => 2 * vertex + side;
    const edges = Array.from(graph.from, (end, edge) => [end, graph.to[edge]]);
    return {
      kept: edges.filter((ends) => !ends.includes(0)).map((ends) => ends.map(rename)),
      loose: edges.filter((ends) => ends.includes(0)).map(([first, second]) => rename(first + second)),
    };
  });
  return toGraph([...inner.kept, ...outer.kept, ...inner.loose.map((end, rank) => [end, outer.loose[rank]])]);
}

const cases: Record<string, readonly [Graph, ProblemOptions, seconds?: number]> = {
  'bipartite 2,000, 4 weighted': [
    weighted(randomBipartiteGraph(1000, 1000, 4000, 1)),
    { count: 4, ...byWeight },
  ],
  'bipartite 2,000, 6 under min': [randomBipartiteGraph(1000, 1000, 4000, 1), { count: 6, ...apart }],
  'regular 3,000, 8 under min': [plantedGraph(3000, 8, 1), { count: 8, ...apart }],
  'random 5,000': [randomGraph(5000, 8000, 1), {}],
  'random 1,000, 3': [randomGraph(1000, 2000, 1), { count: 3 }],
  'cubic 4,008, around a Petersen graph': [withPetersenGraph(planted), {}],
  'random 200, weighted': [withRandomWeights(randomGraph(200, 400, 2), 1, 100, 2), byWeight],
  'random 300, 3 weighted': [weighted(randomGraph(300, 600, 1)), { count: 3, ...byWeight }],
  'random 1,000, 5 within 5%': [
    weighted(randomGraph(1000, 3000, 1)),
    { count: 5, prefer: 'min-cost', within: '5%' },
  ],
  'geometric 8,000': [geometricGraph(8000, 5.2, 1), {}],
  'geometric 200, 3 weighted': [weighted(geometricGraph(200, 6, 1)), { count: 3, ...byWeight }],
  'flower snark 1,004, by jaccard': [flowerGraph(251), { measure: 'jaccard' }],
  'geometric 3,000, 3': [geometricGraph(3000, 5, 1), { count: 3 }],
  'geometric 60, 4 by partners': [geometricGraph(60, 5, 1), { count: 4, measure: 'changed-partners' }],
  'random 80, 4 by partners under min': [
    randomGraph(80, 130, 1),
    { count: 4, measure: 'changed-partners', ...apart },
  ],
  'random 40, any size, 4 by jaccard': [
    randomGraph(40, 45, 1),
    { count: 4, kind: 'any', measure: 'jaccard', ...apart },
  ],
  'flower snark 52, 3': [flowerGraph(13), { count: 3 }],
  'complete 12, 5 weighted under min': [weighted(completeGraph(12)), { count: 5, ...byWeight, ...apart }, 4],
  'cubic 4,000, 1 weighted from 2': [weighted(planted), { from: [layer(0), layer(1)], ...byWeight }],
  'cubic 4,000, 2 from 2 under min': [
    planted,
    { count: 2, from: [layer(0), layer(1).slice(0, 600)], ...apart },
  ],
  'random 60, 3 within 20%': [
    weighted(randomGraph(60, 180, 1)),
    { count: 3, prefer: 'min-cost', within: '20%' },
    6,
  ],
};

const processorSeconds = () => Object.values(process.cpuUsage()).reduce((sum, each) => sum + each) / 1e6;

async function solveWithout(
  [graph, options, timeLimit = TIME_LIMIT]: (typeof cases)[string],
  leftOut?: string,
) {
  const problem = defineProblem(new Naming<number>(graph), options);
  const started = processorSeconds();
  const signal = {
    get aborted() {
      return processorSeconds() - started > timeLimit;
    },
  };
  const ledger: Ledger = [];
  const run = new Run({ timeLimit: Infinity, signal });
  const { matchings, upperBound } = await solveAuto(problem, run, {
    methods: methods.filter(({ name }) => name !== leftOut),
    ledger,
  });
  const gap = Math.max(0, 1 - objectiveValue(problem, matchings) / upperBound - 1e-9);
  return { gap, seconds: processorSeconds() - started, ledger };
}

type Trial = Awaited<ReturnType<typeof solveWithout>>;

const describe = ({ gap, seconds }: Trial) =>
  gap > 0 ? `gap ${(100 * gap).toFixed(2)}%` : `proven in ${seconds.toFixed(2)} s`;

/** How many times as bad the run without the method is, in its gap or else in its time. */
function harmOf(all: Trial, without: Trial): number {
  if (all.gap > 0 || without.gap > 0) return without.gap / Math.max(all.gap, 1e-5);
  return (without.seconds + 0.02) / (all.seconds + 0.02);
}

function fruitful(accounts: readonly MethodAccount[]): string[] {
  return accounts.flatMap(({ name, betterValues, lowerBounds, inner }) =>
    betterValues + lowerBounds > 0 ? [name, ...fruitful(inner)] : [],
  );
}

/** Leaves out each method in turn, in every case where it finds something, until it is clearly missed, and shows where it was missed most. */
export async function run(): Promise<void> {
  const worst = new Map<string, { harm: number; cells: string[] }>();
  for (const [title, problem] of Object.entries(cases)) {
    const cold = await solveWithout(problem);
    const all = cold.gap > 0 ? cold : await solveWithout(problem);
    for (const name of new Set(fruitful(all.ledger))) {
      if ((worst.get(name)?.harm ?? 0) >= CLEAR_HARM) continue;
      const without = await solveWithout(problem, name);
      const harm = harmOf(all, without);
      if (harm > (worst.get(name)?.harm ?? -1))
        worst.set(name, { harm, cells: [title, describe(all), describe(without)] });
    }
  }
  // No case has capacities.
  const printRow = startTable('method', 'missed most on', 'with it', 'without it');
  for (const { name } of methods.filter((method) => method.name !== 'allocation flow'))
    printRow(name, ...(worst.get(name)?.cells ?? ['none of these', '', '']));
}
