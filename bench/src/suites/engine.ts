import type { Graph } from '@divmatch/graph';
import { maximumMatching, maxWeightMatching, minCostMatching } from '@divmatch/matching';
import {
  completeGraph,
  geometricGraph,
  plantedGraph,
  randomBipartiteGraph,
  randomGraph,
  withRandomWeights,
} from '@divmatch/test-support';
import { inChild, startTable, timed } from '../harness.js';
import { buildLemonDriver, runLemon, type Task } from '../lemon.js';

const weighted = (graph: Graph) => withRandomWeights(graph, 1, 1_000_000, 2);

const families: [name: string, task: Task, make: () => Graph][] = [
  ['random, 100,000 vertices, 500,000 edges', 'heaviest', () => weighted(randomGraph(100_000, 500_000, 1))],
  ['complete, 1,000', 'heaviest', () => weighted(completeGraph(1000))],
  ['geometric, 100,000, degree 10', 'heaviest', () => weighted(geometricGraph(100_000, 10, 1))],
  [
    'bipartite, 100,000, 500,000 edges',
    'heaviest',
    () => weighted(randomBipartiteGraph(50_000, 50_000, 500_000, 1)),
  ],
  [
    'cubic, 100,000, costs 0 and 1',
    'cheapest-perfect',
    () => withRandomWeights(plantedGraph(100_000, 3, 1), 0, 1, 2),
  ],
  ['random, 300,000, 600,000 edges', 'size', () => randomGraph(300_000, 600_000, 1)],
  ['geometric, 300,000, degree 6', 'size', () => geometricGraph(300_000, 6, 1)],
];

const optimumOf: Record<Task, (graph: Graph) => number> = {
  size: (graph) => maximumMatching(graph).size,
  heaviest: (graph) => maxWeightMatching(graph).weight,
  'cheapest-perfect': (graph) => minCostMatching(graph).weight,
};

export function solveFamily(index: number) {
  const [, task, make] = families[index];
  const graph = make();
  return timed(() => optimumOf[task](graph));
}

export function run(): void {
  const hasLemon = buildLemonDriver();
  const printRow = startTable('graph', 'task', 'divmatch, s', 'LEMON, s', 'ratio', 'peak MB');
  let product = 1;
  for (const [index, [name, task, make]] of families.entries()) {
    const { value, seconds, peakMegabytes } = inChild(import.meta.url, solveFamily, index);
    const lemon = hasLemon ? runLemon(task, make()) : undefined;
    if (lemon && lemon.optimum !== value)
      throw new Error(`${name}: ${value}, but LEMON finds ${lemon.optimum}`);
    const ratio = lemon && seconds / lemon.seconds;
    product *= ratio ?? 1;
    printRow(
      name,
      task,
      seconds.toFixed(2),
      lemon?.seconds.toFixed(2) ?? '',
      ratio?.toFixed(2) ?? '',
      peakMegabytes,
    );
  }
  if (hasLemon)
    console.log(`\nGeometric mean of the ratios: ${(product ** (1 / families.length)).toFixed(2)}`);
}
