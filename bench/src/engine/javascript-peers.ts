import { createRequire } from 'node:module';
import { Random } from '@divmatch/graph';
import { assign, maxWeightMatching } from '@divmatch/matching';
import { inChild, startTable, timedAgain } from '../harness.js';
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

function assignmentContest(
  rows: number,
  columns: number,
  cost: (random: Random, row: number, column: number) => number,
): Contest {
  return (usePeer) => {
    const random = new Random(1);
    const matrix = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => cost(random, row, column)),
    );
    if (!usePeer) return () => assign(matrix).weight;
    const munkres: (matrix: number[][]) => number[][] = require('munkres').munkres;
    return () => munkres(matrix).reduce((total, [row, column]) => total + matrix[row][column], 0);
  };
}

const spread = (random: Random) => random.below(1e6);
const tenValues = (random: Random) => 1e6 + random.below(10);
// Multiples of 2^-30 add up exactly, so the two optima can be compared for equality.
const nearlyTied = (random: Random) => 1 + spread(random) / 2 ** 30;
const product = (_: Random, row: number, column: number) => (row + 1) * (column + 1);

const contests: [name: string, peer: string, contest: Contest][] = [
  ['random graph, 4,000 vertices, degree 10', 'edmonds-blossom', matchingContest],
  ['2,000 × 2,000', 'munkres', assignmentContest(2000, 2000, spread)],
  ['2,000 × 2,000, ten values', 'munkres', assignmentContest(2000, 2000, tenValues)],
  ['2,000 × 2,000, fractions within 0.1%', 'munkres', assignmentContest(2000, 2000, nearlyTied)],
  ['1,000 × 4,000', 'munkres', assignmentContest(1000, 4000, spread)],
  ['4,000 × 1,000', 'munkres', assignmentContest(4000, 1000, spread)],
  ['700 × 700, row times column', 'munkres', assignmentContest(700, 700, product)],
  ['1,200 × 500, row times column', 'munkres', assignmentContest(1200, 500, product)],
];

export function runContest([index, usePeer]: [number, boolean]) {
  return timedAgain(contests[index][2](usePeer));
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
    'first call, s',
    "peer's, s",
    'first ratio',
    'later ratio',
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
    const figures = [
      ours.seconds,
      theirs.seconds,
      ours.seconds / theirs.seconds,
      ours.laterSeconds / theirs.laterSeconds,
    ];
    printRow(
      name,
      peer,
      ...figures.map((figure) => figure.toFixed(2)),
      ours.peakMegabytes,
      theirs.peakMegabytes,
    );
  }
}
