import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { binary, divmatch, jsonLines, read, start, write } from '../cli.fixture.js';

const PETERSEN = 'IheA@GUAo\n';
const indices = (text) => jsonLines(text).map(({ index }) => index);

test('threads change neither the results nor their order', () => {
  write('many.g6', read('cubic-10.g6').repeat(5));
  const { stdout } = divmatch('solve many.g6 --json');
  expect(indices(stdout)).toEqual([...Array(95).keys()]);
  expect(divmatch('solve many.g6 --json --jobs 3').stdout).toBe(stdout);
});

test('shards numbered from 1 cover each graph once', () => {
  const found = [1, 2].flatMap((part) =>
    indices(divmatch(`match cubic-10.g6 --json --shard ${part}/2`).stdout),
  );
  expect(found.sort((first, second) => first - second)).toEqual([...Array(19).keys()]);
});

test('a table names each graph by its index in the whole file, however long it is', () => {
  write('long.g6', PETERSEN.repeat(2400));
  expect(divmatch('match long.g6 --shard 1/2 --out long.csv').status).toBe(0);
  const [header, ...rows] = read('long.csv').trimEnd().split('\n');
  expect(header).toBe('graph,matching,vertex1,vertex2');
  const odd = Array.from({ length: 1200 }, (_, place) => Array(5).fill(2 * place + 1));
  expect(rows.map((row) => parseInt(row))).toEqual(odd.flat());
});

test.each([1, 2])('a malformed graph is reported and the others are solved, %i jobs', (jobs) => {
  const { status, stdout, stderr } = divmatch(`solve - --jobs ${jobs}`, `${PETERSEN}IheA@\n${PETERSEN}`);
  expect(status).toBe(2);
  expect(stdout).toBe('graph 0: optimal, value 8\ngraph 2: optimal, value 8\n');
  expect(stderr).toContain('standard input, line 2');
});

test.each([1, 2])('results come while the input is open, and Ctrl-C keeps them, %i jobs', async (jobs) => {
  const { child, until, ended } = start(`solve - --json --out streamed.json --jobs ${jobs}`);
  child.stdin.write(PETERSEN.repeat(3));
  await until('stdout', /"index":2/);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(indices(read('streamed.json'))).toEqual([0, 1, 2]);
});

test.each([1, 2])('a closed pipe ends the run quietly, %i jobs', async (jobs) => {
  const { child, until, ended } = start(`solve - --jobs ${jobs}`);
  child.stdin.write(PETERSEN.repeat(3));
  await until('stdout', /graph 2/);
  child.stdout.destroy();
  child.stdin.write(PETERSEN.repeat(1000));
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

// Too many matchings to list, and no bound: without a time limit only Ctrl-C ends the search.
test.each([30, 40])('Ctrl-C prints the best result so far, complete graph of %i', async (size) => {
  const vertices = [...Array(size).keys()];
  write(
    'complete.txt',
    vertices.flatMap((last) => vertices.slice(0, last).map((first) => `v${first} v${last}\n`)).join(''),
  );
  write(
    'announcing.mjs',
    `import squared from './squared.mjs';
    import { writeSync } from 'node:fs';
    let calls = 0;
    export default { name: 'announcing', distance(...pair) {
      if (calls++ === 0) writeSync(2, 'searching');
      return squared.distance(...pair);
    } };`,
  );
  const { child, until, ended } = start(
    'solve complete.txt --measure ./announcing.mjs --time-limit none --json',
  );
  await until('stderr', /searching/);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect(status).toBe(130);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'feasible', stoppedBy: 'abort' });
});

const isInstalled = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

test.runIf(isInstalled('nauty-geng') && isInstalled('parallel'))('nauty-geng under GNU parallel', () => {
  const shard = `nauty-geng -cq -d3 -D3 10 | "${process.execPath}" "${binary}" solve - --json --shard {}/2`;
  const results = jsonLines(spawnSync('parallel', [shard, ':::', '1', '2'], { encoding: 'utf8' }).stdout);
  expect(new Set(results.map(({ index }) => index)).size).toBe(19);
  // Of the 19 connected cubic graphs on 10 vertices, the Petersen graph and one with a bridge have no 3-edge-colouring.
  expect(results.filter(({ value }) => value < 10)).toHaveLength(2);
});

test('threads share the pieces of one graph, and prove the same value', () => {
  // Two flower snarks of 1,404 vertices. Two perfect matchings of one share exactly one edge at best.
  const petals = 351;
  const flower = (name) =>
    Array.from({ length: petals }, (_, petal) => {
      const [next, twist] = petal + 1 < petals ? [petal + 1, 0] : [0, 1];
      const ring = [1, 2 + twist, 3 - twist];
      return [1, 2, 3].map(
        (leaf) =>
          `${name}${petal}-0 ${name}${petal}-${leaf}\n${name}${petal}-${leaf} ${name}${next}-${ring[leaf - 1]}\n`,
      );
    });
  write('flowers.txt', [flower('a'), flower('b')].flat(2).join(''));
  const { stdout } = divmatch('solve flowers.txt --json --time-limit none --jobs 2');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'optimal', value: 2 * (4 * petals - 2) });
});

test('a graph that moves to a worker keeps its time limit and what was found', () => {
  // The main thread finds a pair, and then uses up the time. With time of its own, a worker would prove it best.
  write(
    'stalling.mjs',
    `import { isMainThread } from 'node:worker_threads';
    const wait = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    let isLate = false;
    export default { name: 'stalling', distance(first, second) {
      const apart = first.filter((edge) => !second.includes(edge)).length;
      if (apart > 0 && isMainThread && !isLate) isLate = wait(2100);
      return apart;
    } };`,
  );
  // The complete graph on 8 vertices has too many pairs for a single step of the listing.
  const { stdout } = divmatch(
    'solve - --format graph6 --measure ./stalling.mjs --time-limit 2 --json',
    'G~~~~{\n',
  );
  expect(JSON.parse(stdout)).toMatchObject({ value: 4, upperBound: null, stoppedBy: 'time-limit' });
});
