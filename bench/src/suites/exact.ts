import { solve } from '@divmatch/solver';
import { flowerGraph, geometricGraph } from '@divmatch/test-support';
import { inChild, startTable, timed } from '../harness.js';

const graphs = {
  'flower snark, 412': () => flowerGraph(103),
  'flower snark, 4,004': () => flowerGraph(1001),
  'geometric, 1,000': () => geometricGraph(1000, 5, 1),
  'geometric, 10,000, seed 1': () => geometricGraph(10_000, 5, 1),
  'geometric, 10,000, seed 2': () => geometricGraph(10_000, 5, 2),
  'geometric, 10,000, seed 3': () => geometricGraph(10_000, 5, 3),
};
type Name = keyof typeof graphs;

export async function measure(name: Name) {
  const graph = graphs[name]();
  const { value: result, seconds } = await timed(() => solve(graph, { timeLimit: 30 }));
  if (!('value' in result)) throw new Error(`no pair for ${name}`);
  return { value: result.value, bound: String(result.upperBound), seconds };
}

export function run(): void {
  const printRow = startTable('graph, vertices', 'value', 'bound', 'processor seconds', 'peak MB');
  for (const name of Object.keys(graphs) as Name[]) {
    const { value, bound, seconds, peakMegabytes } = inChild(import.meta.url, measure, name);
    printRow(name, value, bound, seconds.toFixed(1), Math.round(peakMegabytes));
  }
}
