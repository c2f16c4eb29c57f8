import { describe, expect, test } from 'vitest';
import {
  componentSubgraphs,
  connectedComponents,
  createGraph,
  degree,
  findEdge,
  InputError,
  Random,
  toGraph,
  twoColor,
} from './index.js';

function randomEdges(seed) {
  const random = new Random(seed);
  const vertexCount = 1 + random.below(9);
  const ends = () => Array.from({ length: seed % 12 }, () => random.below(vertexCount));
  return createGraph({ vertexCount, from: ends(), to: ends() });
}
const graphs = Array.from({ length: 300 }, (_, seed) => randomEdges(seed));
const edgesOf = (graph) =>
  [...graph.from].map((from, edge) => [from, graph.to[edge]]).filter(([u, v]) => u !== v);

describe('createGraph', () => {
  test('copies its input, and keeps loops out of the adjacency lists', () => {
    const from = Int32Array.of(0, 1, 1);
    const graph = createGraph({ vertexCount: 4, from, to: [1, 1, 2] });
    from[0] = 3;
    expect([...graph.from]).toEqual([0, 1, 1]);
    expect([0, 1, 2, 3].map((vertex) => degree(graph, vertex))).toEqual([1, 2, 1, 0]);
    expect([findEdge(graph, 2, 1), findEdge(graph, 1, 1), findEdge(graph, 0, 2)]).toEqual([2, -1, -1]);
  });

  test.each([
    [{ vertexCount: 2, from: [0], to: [2] }, /edge 0 \(0, 2\).*from 0 to 1/],
    [{ vertexCount: 2, from: [0.5], to: [1] }, /edge 0/],
    [{ vertexCount: 2, from: [0], to: [] }, /"from" has 1 entries/],
    [{ vertexCount: 4e9, from: [], to: [] }, /vertexCount/],
    [{ vertexCount: 2, from: [0], to: [1], weights: [NaN] }, /edge 0 \(0, 1\) has the weight NaN/],
    [{ vertexCount: 3, from: [0, 1], to: [1, 2], weights: [4] }, /edge 1 \(1, 2\) has no weight/],
    [{ vertexCount: 2, from: [0], to: [1], weights: [1, 2] }, /2 weights for 1 edges/],
  ])('refuses %j', (parts, message) => {
    expect(() => createGraph(parts)).toThrow(message);
    expect(() => createGraph(parts)).toThrow(InputError);
  });

  test('takes plain tuples, with all weights or none', () => {
    expect(toGraph([[0, 4, 2.5]])).toMatchObject({ vertexCount: 5, weights: Float64Array.of(2.5) });
    expect(toGraph([[0, 1]]).weights).toBeUndefined();
    expect(() =>
      toGraph([
        [0, 1, 3],
        [1, 2],
      ]),
    ).toThrow(/edge 1 \(1, 2\) has no weight/);
    expect(() => toGraph([['a', 'b']])).toThrow(InputError);
    expect(() => toGraph(null)).toThrow(InputError);
  });
});

test('components agree with repeated relabelling, and their subgraphs hold each edge once', () => {
  for (const graph of graphs) {
    const label = Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
    for (let pass = 0; pass < graph.vertexCount; pass++) {
      for (const [u, v] of edgesOf(graph)) label[u] = label[v] = Math.min(label[u], label[v]);
    }
    const labels = [...new Set(label)];
    expect([...connectedComponents(graph).componentOf]).toEqual(label.map((least) => labels.indexOf(least)));
    const lifted = componentSubgraphs(graph).flatMap(({ graph: part, parentVertex }) =>
      edgesOf(part).map((ends) => ends.map((vertex) => parentVertex[vertex])),
    );
    expect(lifted.sort()).toEqual(edgesOf(graph).sort());
  }
});

test('twoColor gives proper sides or an odd cycle', () => {
  const colorings = graphs.map(twoColor);
  expect(new Set(colorings.map(({ bipartite }) => bipartite)).size).toBe(2);
  colorings.forEach(({ sides, oddCycle }, index) => {
    const graph = graphs[index];
    if (sides) return expect(edgesOf(graph).filter(([u, v]) => sides[u] === sides[v])).toEqual([]);
    expect(new Set(oddCycle).size % 2).toBe(1);
    oddCycle.forEach((vertex, at) => expect(findEdge(graph, vertex, oddCycle.at(at - 1))).not.toBe(-1));
  });
});

test('random numbers repeat for a seed and shuffle evenly', () => {
  expect(new Random(7).float()).toBe(new Random(7).float());
  expect(new Random(7).float()).not.toBe(new Random(7 + 2 ** 32).float());
  const random = new Random(1);
  const seen = {};
  for (let draw = 0; draw < 6000; draw++) {
    const order = random.shuffle([1, 2, 3]).join('');
    seen[order] = (seen[order] ?? 0) + 1;
  }
  expect(Object.values(seen).map((times) => Math.abs(times - 1000) < 120)).toEqual(Array(6).fill(true));
});

test('an input error names its place', () => {
  expect(new InputError('no number', { file: 'a.csv', line: 3 }).message).toBe('a.csv, line 3: no number');
});
