import { createGraph, Random } from '@divmatch/graph';
import { solve } from '@divmatch/solver';
import { expect, test } from 'vitest';
import { jsonLine } from '../frame/json-line.js';
import { LinePatterns, MOST_PATTERNED_VERTICES } from './line-patterns.js';

function numbered(vertexCount, edges) {
  const graph = createGraph({ vertexCount, from: edges.map(([u]) => u), to: edges.map(([, v]) => v) });
  return { graph, names: Array.from({ length: vertexCount }, (_, vertex) => String(vertex)) };
}

function randomGraph(random) {
  const vertexCount = 2 + random.below(11);
  const edges = [];
  for (let high = 1; high < vertexCount; high++)
    for (let low = 0; low < high; low++) if (random.below(vertexCount) < 3) edges.push([low, high]);
  return numbered(vertexCount, edges);
}

test.each([
  [{}, true],
  [{ k: 6 }, true],
  [{ kind: 'any', objective: 'min' }, true],
  [{ count: 3 }, false],
  [{ from: [[]] }, false],
  [{ prefer: 'max-weight' }, false],
  [{ measure: { name: 'quarters', edgeWeight: () => 0.25 } }, false],
  [{ explain: true }, false],
])('a line from a pattern is the line that would be written in full: %j', async (options, fits) => {
  const random = new Random(1);
  const patterns = new LinePatterns();
  let patterned = 0;
  for (let trial = 0; trial < (fits ? 200 : 10); trial++) {
    const result = await solve(randomGraph(random), options);
    const index = trial ** 6;
    const line = patterns.lineOf(result, index);
    if (line === undefined) continue;
    patterned++;
    expect(line.toString()).toBe(jsonLine({ ...result, index }));
  }
  expect(patterned > 0).toBe(fits);
});

test('the longest line fits its pattern, and a field that is new rules the pattern out', async () => {
  const length = MOST_PATTERNED_VERTICES;
  const cycle = Array.from({ length }, (_, vertex) => [vertex, (vertex + 1) % length]);
  const result = await solve(numbered(length, cycle));
  const index = Number.MAX_SAFE_INTEGER;
  const patterns = new LinePatterns();
  expect(patterns.lineOf(result, index).toString()).toBe(jsonLine({ ...result, index }));
  expect(patterns.lineOf({ ...result, note: 1 }, 0)).toBeUndefined();
  expect(patterns.lineOf({ ...result, certificate: { ...result.certificate, note: 1 } }, 0)).toBeUndefined();
});
