import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { geometricGraph } from '@divmatch/test-support';
import { startTable } from '../harness.js';

const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const solveCommand = [inRepository('apps/cli/dist/divmatch.js'), 'solve', '--json'];
const START_UP_RUNS = 21;
const PEAK_REPORTER = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

function runNode(...words: string[]): { seconds: number; stderr: string } {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, words, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - started) / 1000, stderr };
}

function compareStartUp(): void {
  const runs = Array.from({ length: START_UP_RUNS }, () => [
    runNode('-e', '').seconds,
    runNode(...solveCommand, inRepository('examples/petersen.g6')).seconds,
  ]);
  const [empty, ours] = [0, 1].map(
    (side) =>
      1000 * runs.map((pair) => pair[side]).sort((first, second) => first - second)[START_UP_RUNS >> 1],
  );
  console.log(
    `\nStart-up and the Petersen graph: ${ours.toFixed(0)} ms, ${(ours / empty).toFixed(1)} times an empty node process.`,
  );
}

/** Geometric graphs side by side, as one edge list. */
function manyPieces(count: number, size: number): string {
  return Array.from({ length: count }, (_, index) => {
    const { from, to } = geometricGraph(size, 5, index);
    return Array.from(from, (end, edge) => `${end + index * size} ${to[edge] + index * size}\n`).join('');
  }).join('');
}

export function run(): void {
  const inputs = new Map([['one graph of 40 geometric parts, 1,000 vertices each', manyPieces(40, 1000)]]);
  for (const [name, words] of [
    ['the 41,301 connected cubic graphs on 18 vertices', '-cq -d3 -D3 18'],
    ['the 261,080 connected graphs on 9 vertices', '-cq 9'],
  ]) {
    const made = spawnSync('nauty-geng', words.split(' '), { encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (made.status === 0) inputs.set(name, made.stdout);
    else console.log(`Skipped ${name}: it needs nauty-geng, from Debian's nauty.\n`);
  }
  const folder = mkdtempSync(join(tmpdir(), 'divmatch-bench-'));
  try {
    const printRow = startTable('input', 'seconds', 'MB', 'seconds, `--jobs 2`', 'MB, `--jobs 2`');
    for (const [name, text] of inputs) {
      const path = join(folder, 'input');
      writeFileSync(path, text);
      const cells = ['1', '2'].flatMap((jobs) => {
        const flags = ['--time-limit', '60', '--jobs', jobs];
        const { seconds, stderr } = runNode('--import', PEAK_REPORTER, ...solveCommand, path, ...flags);
        return [seconds.toFixed(1), Math.round(Number(/peak (\d+)\n$/.exec(stderr)?.[1]) / 1024)];
      });
      printRow(name, ...cells);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  compareStartUp();
}
