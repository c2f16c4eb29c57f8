import { expect, test } from 'vitest';
import { divmatch, jsonLines, write } from '../cli.fixture.js';

write('star.txt', Array.from({ length: 30 }, (_, leaf) => `hub leaf${leaf}\n`).join(''));

test.each(['csv', 'json'])('a kernel saved as %s keeps its names and its answer', (extension) => {
  expect(divmatch(`kernel star.txt -k 3 --out small.${extension}`).stdout).toContain(
    '8 vertices and 7 edges',
  );
  const [result] = jsonLines(divmatch(`solve small.${extension} --kind any -k 3 --json`).stdout);
  expect(result.answer).toBe('no');
  expect(result.matchings.flat(2)).toContain('hub');
});

test('a yes comes with its two matchings', () => {
  const [result] = jsonLines(divmatch('kernel - -k 2 --json', 'ann bo\nbo cy\ncy di\n').stdout);
  expect(result).toMatchObject({ status: 'yes', matchings: [[['ann', 'bo']], [['cy', 'di']]] });
});

test('a missing k, and several graphs for one table, are refused', () => {
  expect(divmatch('kernel star.txt').status).toBe(2);
  const { status, stderr } = divmatch('kernel cubic-10.g6 -k 9 --out many.csv');
  expect([status, stderr]).toEqual([2, expect.stringContaining('save as .json')]);
});
