import { expect, test } from 'vitest';
import { loadGraph, loadPassingGraph } from './read-graphs.js';

test('a graph in recycled arrays is the graph that new arrays would hold', () => {
  // All have three edges: on four and five vertices, in graph6 and sparse6.
  const lines = ['Cw', 'CF', 'Ch', ':Ccf', 'Cw', 'D?[', 'Dw?', 'CF'];
  for (const [index, encoded] of lines.entries()) {
    const entry = { index, file: undefined, format: 'graph6', encoded };
    const kept = loadGraph(entry);
    expect(kept.graph.edgeCount).toBe(3);
    expect(loadPassingGraph(entry)).toEqual(kept);
  }
});
