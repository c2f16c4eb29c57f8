import { toGraph } from '@divmatch/graph';
import { allMatchings, randomBipartiteGraph, smallGraphs } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { joinPieces, splitIntoPieces } from './split.js';

test.each(['maximum', 'any'])('the %s matchings are exactly the unions over the pieces', (kind) => {
  for (const graph of smallGraphs(400, 2, 10, 1)) {
    const { pieces } = splitIntoPieces(graph, kind);
    const choices = pieces.reduce(
      (sofar, piece) =>
        allMatchings(piece.graph, kind).flatMap((edges) => sofar.map((rest) => [...rest, edges])),
      [[]],
    );
    const joined = choices.map((choice) => joinPieces(pieces, choice).join());
    expect(joined.sort()).toEqual(allMatchings(graph, kind).map(String).sort());
    const maximum = joinPieces(
      pieces,
      pieces.map((piece) => piece.maximum),
    );
    expect(allMatchings(graph, 'maximum')).toContainEqual([...maximum]);
  }
});

test('on bipartite graphs every useless edge is found', () => {
  for (let seed = 0; seed < 200; seed++) {
    const graph = randomBipartiteGraph(5, 5 + (seed % 2), 8 + (seed % 7), seed);
    const used = new Set(allMatchings(graph, 'maximum').flat());
    expect([...splitIntoPieces(graph, 'maximum').unused]).toEqual(
      [...graph.from].map((_, edge) => +!used.has(edge)),
    );
  }
});

test('a bridge between two triangles is forced, and all falls apart', () => {
  const graph = toGraph([
    [0, 1],
    [1, 2],
    [2, 0],
    [2, 3],
    [3, 4],
    [4, 5],
    [5, 3],
  ]);
  expect(splitIntoPieces(graph, 'maximum').pieces.map(({ parentEdge }) => [...parentEdge])).toEqual([
    [0],
    [3],
    [5],
  ]);
});

test('a cycle of 200,000 vertices needs no deep recursion', () => {
  const graph = toGraph(Array.from({ length: 200_000 }, (_, vertex) => [vertex, (vertex + 1) % 200_000]));
  expect(splitIntoPieces(graph, 'maximum').pieces.map((piece) => piece.graph.edgeCount)).toEqual([200_000]);
});
