import { universalFamily } from '@divmatch/fpt';
import { toGraph, type Graph } from '@divmatch/graph';
import { pairKernel } from '@divmatch/reductions';
import { solve, type SolveOptions } from '@divmatch/solver';
import { randomBipartiteGraph, randomGraph } from '@divmatch/test-support';
import { startTable, timed } from '../harness.js';

const TIME_LIMIT = 5;
const searches = ['color-coding', 'universal-sets', 'auto'];

const edgesOf = ({ from, to }: Graph, shift = 0) =>
  Array.from(from, (end, edge) => [end + shift, to[edge] + shift]);
const milliseconds = (seconds: number) => Math.ceil(1000 * seconds).toLocaleString('en');

async function solved(graph: Graph, options: SolveOptions) {
  const result = await solve(graph, { timeLimit: TIME_LIMIT, ...options });
  if (result.status === 'infeasible') throw new Error('every graph has a maximum matching');
  return result;
}

/** The first seeded sparse graph with this answer for k that the steps before the colourings leave open. */
async function openInstance(k: number, answer: 'yes' | 'no'): Promise<Graph> {
  for (let seed = 1; ; seed++) {
    const graph = randomGraph(k + 3, Math.round(1.3 * (k + 3)), seed);
    if ((await solved(graph, { k })).answer !== answer) continue;
    const signal = { aborted: false };
    const onProgress = () => (signal.aborted = true);
    if ((await solved(graph, { k, algorithm: 'color-coding', signal, onProgress })).trials) return graph;
  }
}

async function searchCells(graph: Graph, k: number): Promise<string[]> {
  const cells: string[] = [];
  for (const algorithm of searches) {
    const { value, seconds } = await timed(() => solved(graph, { k, algorithm }));
    const trials = value.trials ? ` (${value.trials.toLocaleString('en')})` : '';
    cells.push(value.answer === 'unknown' ? 'out of time' : milliseconds(seconds) + trials);
  }
  return cells;
}

async function againstK(): Promise<void> {
  const printRow = startTable('k', 'answer', ...searches);
  for (const [answer, distances] of [
    ['yes', [6, 12, 20]],
    ['no', [6, 8, 10, 12, 14, 16]],
  ] as const) {
    for (const k of distances) printRow(k, answer, ...(await searchCells(await openInstance(k, answer), k)));
  }
}

async function againstN(): Promise<void> {
  const printRow = startTable('added part', 'its vertices', 'k', ...searches);
  const core = await openInstance(6, 'no');
  const shift = core.vertexCount;
  for (const size of [1000, 10_000, 100_000]) {
    const half = size / 2;
    const pendants = Array.from({ length: half }, (_, index) => [shift + index, shift + half + index]);
    const graph = toGraph([...edgesOf(core), ...edgesOf(randomGraph(half, size, 1), shift), ...pendants]);
    printRow('rigid', size, 6, ...(await searchCells(graph, 6)));
  }
  for (const size of [10, 100, 1000]) {
    const star = Array.from({ length: size - 1 }, (_, leaf) => [shift, shift + 1 + leaf]);
    printRow('star', size, 8, ...(await searchCells(toGraph([...edgesOf(core), ...star]), 8)));
  }
}

async function bipartite(): Promise<void> {
  const algorithms = ['two-factor', 'auto'];
  const printRow = startTable('vertices a side', ...algorithms);
  for (const side of [25, 50, 100, 200]) {
    const graph = randomBipartiteGraph(side, side, 3 * side, 1);
    const cells: string[] = [];
    for (const algorithm of algorithms) {
      const { value, seconds } = await timed(() => solved(graph, { algorithm }));
      cells.push(value.status === 'optimal' ? milliseconds(seconds) : 'out of time');
    }
    printRow(side, ...cells);
  }
}

async function kernel(): Promise<void> {
  const printRow = startTable('edges', 'k', 'kernel vertices', 'pairKernel');
  const graph = randomBipartiteGraph(40, 200_000, 1_000_000, 1);
  const { value, seconds } = await timed(() => pairKernel(graph, 50));
  printRow(
    graph.edgeCount,
    50,
    value.status === 'yes' ? 'yes' : value.graph.vertexCount,
    milliseconds(seconds),
  );
}

/** Families too large to list quickly show their proven bound. */
function familySizes(): void {
  const universes = [14, 30, 100, 10_000, 1_000_000];
  const printRow = startTable('t', ...universes.map((elements) => `n = ${elements.toLocaleString('en')}`));
  for (const strength of [2, 4, 6, 8, 12]) {
    const sizes = universes.map((elements) => {
      const family = universalFamily(elements, strength);
      if (family.sizeBound * elements > 1e8) return `≤ ${family.sizeBound.toLocaleString('en')}`;
      let size = 0;
      for (const sets = family[Symbol.iterator](); !sets.next().done;) size++;
      return size.toLocaleString('en');
    });
    printRow(strength, ...sizes);
  }
}

export async function run(): Promise<void> {
  console.log(`Milliseconds of processor time, with trials in brackets; the limit is ${TIME_LIMIT} s.`);
  for (const printTable of [againstK, againstN, bipartite, kernel, familySizes]) {
    console.log();
    await printTable();
  }
}
