import { writeFileSync } from 'node:fs';
import type { Graph } from '@divmatch/graph';
import { geometricGraph, randomGraph, withRandomWeights } from '@divmatch/test-support';
import { startTable } from '../harness.js';
import { linesOf, measureSolve, type Files } from './measure.js';

/** The graphs side by side, as one edge list. */
function edgeList(...parts: Graph[]): string {
  const linesFor = ({ from, to, weights }: Graph, part: number) =>
    Array.from(from, (end, edge) => `p${part}v${end} p${part}v${to[edge]} ${weights?.[edge] ?? 1}\n`);
  return parts.flatMap(linesFor).join('');
}

export function compareThreads(files: Files): void {
  const inputs = [
    [
      '40 geometric parts of 1,000 vertices',
      edgeList(...Array.from({ length: 40 }, (_, seed) => geometricGraph(1000, 5, seed))),
      '--time-limit 8',
    ],
    ['geometric, 100,000 vertices', edgeList(geometricGraph(100_000, 5, 1)), '--time-limit 18'],
    [
      'geometric, 20,000 vertices',
      edgeList(geometricGraph(20_000, 7, 1)),
      '--count 4 --objective min --time-limit 8',
    ],
    [
      'random, 10,000 vertices',
      edgeList(withRandomWeights(randomGraph(10_000, 30_000, 1), 1, 1000, 1)),
      '--count 5 --prefer min-cost --within 5% --time-limit 8',
    ],
  ];
  console.log();
  const printRow = startTable(
    'one graph',
    'flags',
    '`--jobs`',
    'seconds',
    'processor seconds',
    'value',
    'bound',
    'MB',
  );
  for (const [name, text, flags] of inputs) {
    writeFileSync(files.input, text);
    for (const jobs of [1, 2]) {
      const words = `${flags} --jobs ${jobs}`.split(' ');
      const { seconds, processorSeconds, megabytes } = measureSolve(files, ...words);
      const { value, upperBound } = JSON.parse(linesOf(files.output)[0]);
      printRow(
        name,
        `\`${flags}\``,
        jobs,
        seconds.toFixed(1),
        processorSeconds.toFixed(1),
        value,
        upperBound,
        megabytes,
      );
    }
  }
}
