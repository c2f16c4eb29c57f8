import { defineProblem, Naming } from '@divmatch/diversity';
import { createGraph, toGraph } from '@divmatch/graph';
import { petersenGraph, randomGraph, withRandomWeights } from '@divmatch/test-support';
import { afterEach, expect, test, vi } from 'vitest';
import { solve, solveShare, verify } from '../index.js';
import { divide } from '../prepare/division.js';
import { problemsFor, unhurried } from '../problems.fixture.js';
import { Findings } from './findings.js';
import { JoinedFindings } from './joined-findings.js';
import { methods } from './methods.js';
import { Portfolio } from './portfolio.js';
import { pieceFrom, postPiece } from './posted.js';
import { TeamMember } from './team.js';

const parts = [1, 2, 3].map((seed) => randomGraph(1200, 2600, seed));
const ends = (side) => parts.flatMap((part, index) => [...part[side]].map((end) => end + 1200 * index));
const graph = withRandomWeights(
  createGraph({ vertexCount: 3600, from: ends('from'), to: ends('to') }),
  1,
  2,
  1,
);

/** Stands in for threads: what crosses is cloned as `postMessage` would. */
function lend(count) {
  const threads = {
    count,
    calls: 0,
    async solveShare(share, controls) {
      threads.calls++;
      return structuredClone(await solveShare(structuredClone(share), controls));
    },
  };
  return threads;
}

test.each([{}, { measure: 'weighted', kind: 'any' }])(
  'lent threads prove the same optimum: %o',
  async (problem) => {
    const options = { ...problem, timeLimit: Infinity };
    const threads = lend(2);
    const shared = await solve(graph, { ...options, threads });
    expect(threads.calls).toBe(2);
    expect(shared).toMatchObject({ status: 'optimal', value: (await solve(graph, options)).value });
    expect(verify(graph, shared).valid).toBe(true);

    for (const [k, answer] of [
      [shared.value, 'yes'],
      [shared.value + 1, 'no'],
    ])
      expect((await solve(graph, { ...options, k, threads })).answer).toBe(answer);
  },
);

test('the progress never goes back, though a lent thread has many pieces', async () => {
  const copies = Array.from({ length: 400 }, (_, copy) => 10 * copy);
  const petersen = petersenGraph();
  const endsOf = (side) => copies.flatMap((first) => [...petersen[side]].map((end) => first + end));
  const many = createGraph({ vertexCount: 4000, from: endsOf('from'), to: endsOf('to') });
  const [threads, gaps] = [lend(1), []];
  const onProgress = ({ value, upperBound }) => gaps.push(upperBound - value);
  await solve(many, { timeLimit: Infinity, threads, onProgress });
  expect([threads.calls, gaps.at(-1)]).toEqual([1, 0]);
  expect(gaps).toEqual(gaps.toSorted((first, second) => second - first));
});

test('an abort reaches the lent threads, and a failing one fails the run', async () => {
  const signal = { aborted: false };
  const onProgress = ({ phase }) => (signal.aborted ||= phase !== 'splitting');
  const stopped = await solve(graph, { timeLimit: Infinity, threads: lend(2), signal, onProgress });
  expect(stopped.stoppedBy).toBe('abort');
  const broken = { count: 1, solveShare: () => Promise.reject(new Error('out of memory')) };
  await expect(solve(graph, { threads: broken })).rejects.toThrow('out of memory');
});

const seats = [0, 1].map((index) => ({ channel: 'a team of two', index, teamSize: 2 }));
const copyOf = ({ piece }) => new Findings(pieceFrom(structuredClone(postPiece(piece))));
const piecesOf = (problem) => new JoinedFindings(divide(problem, () => false));

test.each([
  ['symmetric-difference', 'min'],
  ['weighted', 'sum'],
  ['jaccard', 'sum'],
  ['changed-partners', 'min'],
])('two threads side by side find the enumerated optimum: %s, %s', async (measure, objective) => {
  for (const { problem, optimum, score, expectAdmitted } of problemsFor(measure, objective, 30)) {
    const joined = piecesOf(problem);
    for (const findings of joined.ofPieces) {
      const members = seats.map((seat) => new TeamMember(copyOf(findings), seat));
      const workOn = (member) =>
        new Portfolio([member.findings], { run: unhurried(), methods, ledger: [], member }).solve();
      await Promise.all(members.map(workOn));
      for (const member of members) {
        member.leave();
        findings.takeIn(structuredClone(member.findings.known));
      }
    }
    expectAdmitted(joined.matchings());
    expect(score(joined.matchings())).toBeCloseTo(optimum, 9);
    expect(joined.upperBound()).toBeCloseTo(optimum, 9);
  }
});

test('news reaches a thread that joins late, and goes both ways', async () => {
  const square = toGraph([0, 1, 2, 3].map((vertex) => [vertex, (vertex + 1) % 4]));
  const [own] = piecesOf(
    defineProblem(new Naming(square), { count: 3, objective: 'min', kind: 'any' }),
  ).ofPieces;
  const copy = copyOf(own);
  const first = new TeamMember(own, seats[0]);
  own.offer([[0], [1], [2]].map((edges) => Int32Array.from(edges)));
  own.sizePrice = 2;
  first.beforeStep(Infinity);
  const late = new TeamMember(copy, seats[1]);
  await vi.waitUntil(() => copy.value === 2, 60_000);
  expect(copy).toMatchObject({ matchings: own.matchings, sizePrice: 2 });

  copy.offerBound(2, 'floating-point');
  late.beforeStep(Infinity);
  await vi.waitUntil(() => own.gap === 0, 60_000);
  expect(own.bounds).toEqual({ certificate: 4, search: 4, 'floating-point': 2 });
  for (const member of [first, late]) member.leave();
});

afterEach(() => vi.unstubAllGlobals());

class MuteChannel {
  postMessage() {}
  close() {}
}

test.each([
  ['works', BroadcastChannel, 1],
  ['carries nothing', MuteChannel, 1],
  ['is missing', undefined, 0],
])('a giant piece is proven, with its certificate, where the channel %s', async (_, channel, calls) => {
  vi.stubGlobal('BroadcastChannel', channel);
  const giant = randomGraph(1000, 3000, 1);
  const options = { timeLimit: Infinity };
  const threads = lend(1);
  const shared = await solve(giant, { ...options, threads });
  expect(threads.calls).toBe(calls);
  expect(shared).toMatchObject({ status: 'optimal', value: (await solve(giant, options)).value });
  expect(verify(giant, shared, { strict: true }).valid).toBe(true);
});
