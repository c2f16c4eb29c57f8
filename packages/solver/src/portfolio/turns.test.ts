import { defineProblem, Naming } from '@divmatch/diversity';
import { completeGraph } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { divide } from '../prepare/division.js';
import { Findings } from './findings.js';
import { Turns } from './turns.js';

/** Each step takes the work of one call of the oracle. */
const idler = (name, act = () => {}) => ({
  name,
  covers: () => true,
  *steps({ piece, findings }) {
    for (;;) {
      yield piece.callWork;
      act(findings);
    }
  },
});

async function namesOfTurns(methods, count) {
  const [piece] = divide(defineProblem(new Naming(completeGraph(8)), {}), () => false).pieces;
  const turns = new Turns(new Findings(piece));
  await turns.enter(methods, () => ({ piece, findings: turns.findings }));
  const names = [];
  while (names.length < count) {
    names.push(turns.next().name);
    await turns.take(turns.next());
  }
  return names;
}

const shareOf = (name, names) => names.filter((other) => other === name).length / names.length;

test('methods join in the order of the list, and then share the work', async () => {
  const names = await namesOfTurns([idler('first'), idler('second'), idler('third')], 900);
  expect([...new Set(names)]).toEqual(['first', 'second', 'third']);
  expect(names[1]).toBe('first');
  expect(shareOf('third', names)).toBeCloseTo(1 / 3, 1);
});

test('a favoured method gets most of the work, but not all', async () => {
  const names = await namesOfTurns([idler('plain'), { ...idler('favoured'), isFavored: true }], 900);
  expect(shareOf('plain', names)).toBeGreaterThan(0.05);
  expect(shareOf('plain', names)).toBeLessThan(0.25);
});

test('a method goes on while it narrows the gap', async () => {
  const narrow = (findings) => findings.offerBound(0.9 * findings.upperBound, 'search');
  const names = await namesOfTurns([idler('idle'), idler('useful', narrow)], 50);
  expect(new Set(names.slice(names.indexOf('useful')))).toEqual(new Set(['useful']));
});
