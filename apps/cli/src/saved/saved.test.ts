import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { divmatch, jsonLines, write } from '../cli.fixture.js';
import { ResultStore } from './result-store.js';

const results = jsonLines(divmatch('solve cubic-10.g6 --json').stdout);
const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

test('the store sorts more text than it keeps in memory', () => {
  const store = new ResultStore('saved');
  const values = [7, 2, 9, 2, 0, 5, 4].map((index, place) => ({
    index,
    padding: 'é'.repeat(place === 2 ? 3e6 : 7e5 + place),
  }));
  values.forEach((value, place) =>
    store.add({ index: value.index, text: JSON.stringify(value), location: { line: place + 1 } }),
  );
  const sorted = values.map((_, rank) => store.at(rank));
  expect(sorted.map(({ location }) => location.line)).toEqual([5, 2, 4, 7, 6, 1, 3]);
  for (const { value, location } of sorted) expect(value).toEqual(values[location.line - 1]);
  expect([2, 3, 9, 10].map((index) => store.lastFor(index)?.location.line)).toEqual([
    4,
    undefined,
    3,
    undefined,
  ]);
});

test.each([
  ['in order', linesOf(results)],
  ['out of order and packed', gzipSync(linesOf(results.toReversed()))],
  ['in UTF-16', Buffer.from(`\ufeff${linesOf(results)}`, 'utf16le')],
])('verify reads a file of results %s', (_, content) => {
  write('saved.json', content);
  const { status, stdout } = divmatch('verify cubic-10.g6 saved.json --json');
  expect(status).toBe(0);
  expect(jsonLines(stdout).map(({ index }) => index)).toEqual([...results.keys()]);
});

test.each([
  [`{"index":0,\n${linesOf(results)}`, /line 1: this is not complete JSON/],
  [linesOf(results.slice(0, 3)).slice(0, -9), /line 3: this is not complete JSON/],
  ['\n', /holds no result/],
])('verify names the damaged line, case %#', (content, message) => {
  expect(divmatch('verify cubic-10.g6 -', content)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
