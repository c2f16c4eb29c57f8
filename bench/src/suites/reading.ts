import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadGraph, readGraphs } from '@divmatch/formats';
import { Random } from '@divmatch/graph';
import { inChild, startTable, timed } from '../harness.js';

const random = new Random(1);
const vertex = (rows: number) => 1 + random.below(rows / 5);
const sixBits = () => String.fromCharCode(63 + random.below(64));

const numbered = (rows: number) => `${vertex(rows)} ${vertex(rows)}`;
const CASES: [name: string, rows: number, row: (rows: number) => string][] = [
  ['edge list of numbers', 1_000_000, numbered],
  ['edge list of numbers', 5_000_000, numbered],
  ['CSV of names and weights', 5_000_000, (rows) => `v${vertex(rows)},v${vertex(rows)},2.5`],
  ['graph6, 9 vertices a graph', 1_000_000, () => `H${Array.from({ length: 6 }, sixBits).join('')}`],
];

export async function readAll(path: string): Promise<{ value: number; seconds: number }> {
  const bytes = readFileSync(path);
  return timed(async () => {
    let edges = 0;
    for await (const entry of readGraphs(bytes)) edges += loadGraph(entry).graph.edgeCount;
    return edges;
  });
}

export function run(): void {
  const printRow = startTable('file', 'lines', 'edges', 'CPU seconds', 'peak MB');
  const folder = mkdtempSync(join(tmpdir(), 'divmatch-reading-'));
  const path = join(folder, 'input');
  try {
    for (const [name, rows, row] of CASES) {
      for (let written = 0; written < rows; written += 10_000) {
        const block = Array.from({ length: 10_000 }, () => `${row(rows)}\n`).join('');
        writeFileSync(path, block, { flag: written ? 'a' : 'w' });
      }
      const { value, seconds, peakMegabytes } = inChild(import.meta.url, readAll, path);
      printRow(name, rows, value, seconds.toFixed(1), Math.round(peakMegabytes));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
