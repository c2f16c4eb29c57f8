import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { divmatch, folder, read } from '../cli.fixture.js';

test.each([
  ['solve petersen.g6', 'graph.svg', /^<svg .*distance 8/],
  ['solve reviewers.csv --count 3', 'graph.gv', /^graph matchings.*cluster_3/s],
  ['solve reviewers.csv', 'graph.HTML', /<h1>Matchings of reviewers.csv.*Amara/s],
  ['solve cubic-10.g6 --shard 3/100', 'third.svg', /^<svg /],
  ['match reviewers.csv --prefer min-cost', 'one.svg', /Matching 1, cost 20/],
  ['rotate class.csv --rounds 2', 'term.html', /2 rounds with no repeats.*Round 2.*Who meets whom/s],
])('%s --out %s', (command, file, content) => {
  expect(divmatch(`${command} --out ${file}`).status).toBe(0);
  expect(read(file)).toMatch(content);
});

test.each([
  ['solve cubic-10.g6', 'many.svg', 'a picture shows one graph, but cubic-10.g6 has several'],
  ['solve cubic-10.g6 --jobs 2', 'many.html', 'a picture shows one graph'],
  ['solve cubic-10.g6 --shard 99/100', 'none.dot', 'there is no graph to draw'],
  ['rotate class.csv --rounds 2', 'term.svg', 'ends in .json, .csv, .xlsx or .html'],
  ['kernel petersen.g6 -k 2', 'kernel.svg', 'ends in .json, .csv or .xlsx'],
])('%s refuses %s', (command, file, message) => {
  const { status, stderr } = divmatch(`${command} --out ${file}`);
  expect([status, existsSync(join(folder, file))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});
