import { createRequire } from 'node:module';
import { Random } from '@divmatch/graph';
import { assign, maxWeightMatching } from '@divmatch/matching';
import { inChild, startTable, timed } from '../harness.js';
import { sparseGraph } from './families.js';

const require = createRequire(import.meta.url);

/** Builds an input, and returns the call to time, which gives the optimum. */
type Contest = (usePeer: boolean) => () => number;

const matchingContest: Contest = (usePeer) => {
  const { from, to, weights = [] } = sparseGraph(4000);
  const edges = Array.from(from, (_, edge) => [from[edge], to[edge], weights[edge]]);
  if (!usePeer) return () => maxWeightMatching(edges).weight;
  const blossom: (edges: number[][]) => number[] = require('edmonds-blossom');
  return () => {
    const mate = blossom(edges);
    return edges.reduce((total, [first, second, weight]) => total + (mate[first] === second ? weight : 0), 0);
  };
};

function assignmentContest(rows: number, columns: number, least: number, values: number): Contest {
  return (usePeer) => {
    const random = new Random(1);
    const matrix = Array.from({ length: rows }, () =>
      Array.from({ length: columns }, () => least + random.below(values)),
    );
    if (!usePeer) return () => assign(matrix).weight;
    const munkres: (matrix: number[][]) => number[][] = require('munkres').munkres;
    return () => munkres(matrix).reduce((total, [row, column]) => total + matrix[row][column], 0);
  };
}

const contests: [name: string, peer: string, contest: Contest][] = [
  ['random graph, 4,000 vertices, degree 10', 'edmonds-blossom', matchingContest],
  ['2,000 × 2,000', 'munkres', assignmentContest(2000, 2000, 0, 1e6)],
  ['2,000 × 2,000, nearly tied', 'munkres', assignmentContest(2000, 2000, 1e6, 10)],
  ['1,000 × 4,000', 'munkres', assignmentContest(1000, 4000, 0, 1e6)],
  ['4,000 × 1,000', 'munkres', assignmentContest(4000, 1000, 0, 1e6)],
];

export function runContest([index, usePeer]: [number, boolean]) {
  return timed(contests[index][2](usePeer));
}

function isInstalled(peer: string): boolean {
  try {
    return Boolean(require.resolve(peer));
  } catch {
    return false;
  }
}

export function compareWithJavaScript(): void {
  const missing = new Set(contests.map(([, peer]) => peer).filter((peer) => !isInstalled(peer)));
  for (const peer of missing) console.log(`${peer} is skipped. To get it: pnpm install\n`);
  const printRow = startTable(
    'input',
    'peer',
    'divmatch, s',
    'peer, s',
    'ratio',
    'peak MB',
    "peer's peak MB",
  );
  for (const [index, [name, peer]] of contests.entries()) {
    if (missing.has(peer)) continue;
    const [ours, theirs] = [false, true].map((usePeer) =>
      inChild(import.meta.url, runContest, [index, usePeer]),
    );
    if (ours.value !== theirs.value)
      throw new Error(`${name}: ${ours.value}, but ${peer} finds ${theirs.value}`);
    const figures = [ours.seconds, theirs.seconds, ours.seconds / theirs.seconds];
    printRow(
      name,
      peer,
      ...figures.map((figure) => figure.toFixed(2)),
      ours.peakMegabytes,
      theirs.peakMegabytes,
    );
  }
}
