import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { loadGraph, readGraphs } from '@divmatch/formats';
import { InputError, Random } from '@divmatch/graph';
import { inChild, startTable, timed } from '../harness.js';

const MILLION = 1_000_000;
const BLOCK_LINES = 10_000;
const EDGES_PER_VERTEX = 5;
const random = new Random(1);
const sixBits = () => String.fromCharCode(63 + random.below(64));

interface Layout {
  readonly head?: (vertexCount: number, edgeCount: number) => string;
  readonly node?: (vertex: number) => string;
  readonly edge: (from: number, to: number) => string;
  readonly tail?: string;
}

const FILES: [name: string, sizes: number[], Layout][] = [
  ['edge list of numbers', [MILLION, 5 * MILLION], { edge: (from, to) => `${from} ${to}` }],
  ['CSV of names and weights', [MILLION, 5 * MILLION], { edge: (from, to) => `v${from},v${to},2.5` }],
  [
    'DIMACS',
    [5 * MILLION],
    { head: (vertices, edges) => `p edge ${vertices} ${edges}\n`, edge: (from, to) => `e ${from} ${to}` },
  ],
  ['JSON list', [5 * MILLION], { head: () => '[', edge: (from, to) => `[${from},${to}],`, tail: '[1,2]]' }],
  [
    'GML',
    [5 * MILLION],
    {
      head: () => 'graph [\n',
      node: (vertex) => `node [ id ${vertex} ]`,
      edge: (from, to) => `edge [ source ${from} target ${to} ]`,
      tail: ']',
    },
  ],
  [
    'GraphML',
    [5 * MILLION],
    {
      head: () => '<graphml><graph>\n',
      node: (vertex) => `<node id="n${vertex}"/>`,
      edge: (from, to) => `<edge source="n${from}" target="n${to}"/>`,
      tail: '</graph></graphml>',
    },
  ],
  [
    'graph6, 9 vertices a graph',
    [MILLION],
    { edge: () => `H${Array.from({ length: 6 }, sixBits).join('')}` },
  ],
];

const BAD_FILES: [name: string, content: () => string | Uint8Array][] = [
  ['gzip that grows to 2 GB', () => Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(2 ** 25, 'a b\n'))))],
  ['50 MB of random bytes', () => new Uint8Array(50 * MILLION).map(() => random.below(256))],
  ['DIMACS, cut off after 100,000 edges', () => `p edge 2 ${MILLION}\n${'e 1 2\n'.repeat(100_000)}`],
  ['a header of four billion vertices', () => 'p edge 4000000000 1\ne 1 2\n'],
  ['JSON nested a million deep', () => '['.repeat(MILLION)],
];

export async function readAll(path: string): Promise<{ value: number | 'refused'; seconds: number }> {
  return timed(async () => {
    let edges = 0;
    try {
      for await (const entry of readGraphs(createReadStream(path))) edges += loadGraph(entry).graph.edgeCount;
    } catch (error) {
      if (error instanceof InputError) return 'refused';
      throw error;
    }
    return edges;
  });
}

function writeGraph(path: string, edgeCount: number, { head, node, edge, tail = '' }: Layout): void {
  const vertexCount = edgeCount / EDGES_PER_VERTEX;
  const vertex = () => 1 + random.below(vertexCount);
  const appendLines = (count: number, line: (number: number) => string) => {
    for (let written = 0; written < count; written += BLOCK_LINES) {
      appendFileSync(
        path,
        Array.from({ length: BLOCK_LINES }, (_, rank) => `${line(written + rank + 1)}\n`).join(''),
      );
    }
  };
  writeFileSync(path, head?.(vertexCount, edgeCount) ?? '');
  if (node) appendLines(vertexCount, node);
  appendLines(edgeCount, () => edge(vertex(), vertex()));
  appendFileSync(path, tail);
}

export function run(): void {
  const printRow = startTable('file', 'lines', 'edges', 'CPU seconds', 'peak MB');
  const folder = mkdtempSync(join(tmpdir(), 'divmatch-reading-'));
  const path = join(folder, 'input');
  const measure = (name: string, lines: string) => {
    const { value, seconds, peakMegabytes } = inChild(import.meta.url, readAll, path);
    printRow(name, lines, value.toLocaleString('en'), seconds.toFixed(2), Math.round(peakMegabytes));
  };
  try {
    for (const [name, sizes, layout] of FILES) {
      for (const size of sizes) {
        writeGraph(path, size, layout);
        measure(name, size.toLocaleString('en'));
      }
    }
    for (const [name, content] of BAD_FILES) {
      writeFileSync(path, content());
      measure(name, '');
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
