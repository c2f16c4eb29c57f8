import type { Graph } from '@divmatch/graph';
import { solve, type SolveOptions } from '@divmatch/solver';
import { geometricGraph, randomBipartiteGraph, randomGraph, withRandomWeights } from '@divmatch/test-support';
import { inChild, startTable, timed } from '../harness.js';

const EDGES = 100_000;
const TIME_LIMIT = 30;
const AIMED_GAP = 0.01;

const graphs: Record<string, () => Graph> = {
  'bipartite, degree 5': () => randomBipartiteGraph(EDGES / 5, EDGES / 5, EDGES, 1),
  'bipartite, degree 10': () => randomBipartiteGraph(EDGES / 10, EDGES / 10, EDGES, 1),
  'random, degree 5': () => randomGraph(EDGES / 2.5, EDGES, 1),
  'random, degree 10': () => randomGraph(EDGES / 5, EDGES, 1),
  'geometric, degree 8': () => geometricGraph(EDGES / 4, 8, 1),
};
const questions: Record<string, SolveOptions> = {
  sum: {},
  min: { objective: 'min' },
  'sum, within 5%': { prefer: 'min-cost', within: '5%' },
  'min, within 5%': { prefer: 'min-cost', within: '5%', objective: 'min' },
};

/** Aborts at the aimed gap, so that the seconds tell how soon it is reached. */
export async function measure([name, question]: readonly [string, string]) {
  const graph = withRandomWeights(graphs[name](), 1, 1000, 1);
  const signal = { aborted: false };
  const { value: result, seconds } = await timed(() =>
    solve(graph, {
      ...questions[question],
      count: 10,
      timeLimit: TIME_LIMIT,
      signal,
      onProgress: ({ value, upperBound }) => (signal.aborted ||= value >= (1 - AIMED_GAP) * upperBound),
    }),
  );
  if (!('value' in result)) throw new Error(`no matchings for ${name}`);
  return { value: result.value, bound: result.upperBound ?? Infinity, seconds };
}

export function run(): void {
  const printRow = startTable('graph', 'objective', 'value', 'bound', 'gap', 'seconds', 'peak MB');
  for (const name of Object.keys(graphs)) {
    for (const question of Object.keys(questions)) {
      const { value, bound, seconds, peakMegabytes } = inChild(import.meta.url, measure, [name, question]);
      const gap = `${(100 * (1 - value / bound)).toFixed(2)}%`;
      const [found, proven] = [value, bound].map((each) => each.toLocaleString('en'));
      printRow(name, question, found, proven, gap, seconds.toFixed(1), Math.round(peakMegabytes));
    }
  }
}
