import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { startTable } from '../harness.js';
import { inRepository, linesOf, measure, measureSolve, median, type Files } from './measure.js';

const STREAM_RUNS = 7;

function streams(): Map<string, string> {
  const found = new Map<string, string>();
  for (const [name, words] of [
    ['all graphs on 9 vertices', '-q 9'],
    ['connected cubic graphs on 18 vertices', '-cq -d3 -D3 18'],
  ]) {
    const made = spawnSync('nauty-geng', words.split(' '), { encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (made.status === 0) found.set(name, made.stdout);
    else console.log(`Skipped ${name}: it needs nauty-geng, from Debian's nauty.\n`);
  }
  if (process.env.SNARKS) found.set('snarks', readFileSync(process.env.SNARKS, 'utf8'));
  else console.log('Skipped the snarks: set SNARKS to a graph6 file of them.\n');
  return found;
}

/** `baseline` is where the C++ program is built. */
export function compareStreams(files: Files, baseline: string): void {
  const source = inRepository('bench/pair-enumeration.cc');
  if (spawnSync('g++', ['-O3', '-march=native', source, '-o', baseline]).status !== 0)
    return console.log('Skipped the streams: their baseline needs g++.');
  const inputs = streams();
  const printRow = startTable('stream', 'graphs', 'C++', 'divmatch', 'ratio', 'ratio by the clock', 'MB');
  for (const [name, text] of inputs) {
    writeFileSync(files.input, text);
    const expected = { ...files, output: `${files.output}.expected` };
    const runs = Array.from({ length: STREAM_RUNS }, () => [
      measure(expected, baseline),
      measureSolve(files),
    ]);
    const values = linesOf(files.output).map((line) => JSON.parse(line).value);
    if (String(values) !== String(linesOf(expected.output))) throw new Error(`the two disagree on ${name}`);
    const [[theirs, ours], [theirClock, ourClock]] = (['processorSeconds', 'seconds'] as const).map((key) =>
      [0, 1].map((side) => median(runs.map((pair) => pair[side][key]))),
    );
    const ratios = [ours / theirs, ourClock / theirClock].map((ratio) => ratio.toFixed(1));
    printRow(name, values.length, theirs.toFixed(2), ours.toFixed(2), ...ratios, runs[0][1].megabytes);
  }
}
