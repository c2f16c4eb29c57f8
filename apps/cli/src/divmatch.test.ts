import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { divmatch, folder, jsonLines, read, write } from './cli.fixture.js';

const json = (line, input?) => JSON.parse(divmatch(`${line} --json`, input).stdout);
const SQUARE = 'a b 1\nb c 2\nc d 1\nd a 2\n';

describe('solve and match', () => {
  test('plain output gives the verdict, and standard error one line', () => {
    const { status, stdout, stderr } = divmatch('solve reviewers.csv');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Optimal: 2 maximum matchings at distance 10/);
    expect(stdout).toContain('In both (1 pair):\n  Dalia – Cryptography');
    expect(stderr).toMatch(/^reviewers.csv: .*12 vertices, 15 edges.*\n$/);
  });

  test('flags reach the solver', () => {
    const flags =
      '--count 3 --kind perfect --measure weighted --objective min --prefer min-cost --within 5% -k 1';
    expect(json(`solve - ${flags}`, SQUARE)).toMatchObject({
      answer: 'no',
      problem: {
        count: 3,
        kind: 'perfect',
        measure: 'weighted',
        objective: 'min',
        prefer: 'min-cost',
        within: '5%',
        k: 1,
      },
    });
    expect(json('solve - --algorithm two-factor', SQUARE)).toMatchObject({
      algorithm: 'two-factor',
      value: 4,
    });
    expect(json('match - --prefer max-weight', SQUARE)).toMatchObject({ size: 2, weight: 4 });
    expect(json('match - --bipartite', '7 7\n8 8\n').size).toBe(2);
  });

  test('infeasible is a result, and names the reason', () => {
    const { status, stdout } = divmatch('solve - --kind perfect', 'hub a\nhub b\nhub c\n');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Infeasible[^]*partners outside: hub/);
  });

  test.each([
    ['pairs.json', '[["a","b"],["c","d"]]'],
    ['pairs.txt', 'a b\nc d\n'],
    ['match.json', '{"schemaVersion":1,"pairs":[["b","a"],["c","d"]]}'],
  ])('--from %s', (name, content) => {
    write(name, content);
    const { matchings } = json(`solve - --from ${name}`, SQUARE);
    expect(matchings.map((pairs) => pairs.map((pair) => pair.sort().join('')).sort())).toEqual([
      ['ad', 'bc'],
    ]);
  });

  test.each(['', ' --json'])('controls in names do not reach the terminal%s', (flag) => {
    write('controls.json', JSON.stringify([['a\u001b[2J', 'b\u009b']]));
    const { stdout, stderr } = divmatch(`solve controls.json${flag}`);
    expect(stdout).toContain('a\\u001b[2J');
    expect([...(stdout + stderr)].filter((character) => '\u001b\u009b'.includes(character))).toEqual([]);
  });
});

describe('bad input', () => {
  write('bad.col', 'p edge 2 1\ne 1 7\n');
  write('empty.mjs', 'export const name = "x";');
  write('other.json', '[["Amara","Nobody"]]');
  test.each([
    ['solve missing.csv', /missing.csv: .*no such file/],
    ['solve .', /folder/],
    ['solve bad.col', /bad.col, line 2/],
    ['solve petersen.g6 --time-limit soon', /--time-limit/],
    ['solve petersen.g6 --shard 3/2', /--shard/],
    ['solve cubic-10.g6 --count 1', /count must be/],
    ['solve petersen.g6 --measure jacard', /jaccard/],
    ['solve petersen.g6 --measure ./empty.mjs', /empty.mjs: .*export default/],
    ['solve petersen.g6 --out nowhere/out.json', /cannot write/],
    ['solve reviewers.csv --from other.json', /Nobody/],
    ['verify petersen.g6 reviewers.csv', /reviewers.csv, line 1/],
  ])('%s', (line, cause) => {
    const { status, stdout, stderr } = divmatch(line);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr.split('\n').filter((text) => text.startsWith('error: '))).toEqual([
      expect.stringMatching(cause),
    ]);
    expect(stderr).not.toContain('    at ');
  });
});

describe('--out', () => {
  test.each(['json', 'csv', 'xlsx'])('a saved .%s serves --from', (extension) => {
    const { matchings } = json(`solve reviewers.csv --out saved.${extension}`);
    expect(json(`solve reviewers.csv --from saved.${extension}`).problem.from).toEqual(matchings);
  });

  test('never replaces an input, even through a link', () => {
    const before = read('reviewers.csv');
    symlinkSync('reviewers.csv', join(folder, 'link.csv'));
    expect(divmatch('solve reviewers.csv --out link.csv').status).toBe(2);
    expect(read('reviewers.csv')).toBe(before);
  });

  test('a failed run leaves the earlier file and no draft', () => {
    write('kept.json', 'earlier');
    expect(divmatch('solve petersen.g6 --algorithm two-factor --out kept.json').status).toBe(2);
    expect(read('kept.json')).toBe('earlier');
    expect(readdirSync(folder).filter((name) => name.endsWith('.part'))).toEqual([]);
  });
});

describe('verify', () => {
  test('accepts a result, also indented, and rejects a changed one', () => {
    const result = json('solve reviewers.csv');
    expect(divmatch('verify reviewers.csv -', JSON.stringify(result, null, 2)).status).toBe(0);
    const changed = divmatch(
      'verify reviewers.csv -',
      JSON.stringify({ ...result, value: 12, upperBound: 12 }),
    );
    expect(changed.status).toBe(1);
    expect(changed.stdout).toMatch(/^Rejected/);
  });

  test('finds the graph of each result by its index', () => {
    const shards = [1, 0].map((part) => divmatch(`match cubic-10.g6 --json --shard ${part}/2`).stdout);
    const { status, stdout } = divmatch('verify cubic-10.g6 - --json', shards.join(''));
    expect(status).toBe(0);
    expect(jsonLines(stdout).map(({ valid }) => valid)).toEqual(Array(19).fill(true));
    expect(divmatch('verify petersen.g6 -', shards[0]).status).toBe(2);
  });

  test("takes the user's measure, as solve does", () => {
    expect(json('solve petersen.g6 --measure ./squared.mjs --out squared.json').value).toBe(64);
    expect(divmatch('verify petersen.g6 squared.json --measure ./squared.mjs').status).toBe(0);
  });
});

test('the root package, which a git URL installs, has the same dependencies', () => {
  const dependencies = (path) =>
    JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8')).dependencies;
  expect(dependencies('../../../package.json')).toEqual(dependencies('../package.json'));
});
