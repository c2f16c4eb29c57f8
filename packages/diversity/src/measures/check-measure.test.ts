import { completeGraph, smallGraphs, withRandomWeights } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { builtInMeasures, symmetricDifference } from './built-in.js';
import { checkMeasure } from './check-measure.js';

test.each(builtInMeasures)('$name keeps what it declares', (measure) => {
  for (const graph of smallGraphs(10, 2, 12, 1)) {
    expect(checkMeasure(measure, withRandomWeights(graph, 0, 9, 1))).toEqual([]);
  }
});

test.each([
  [{ distance: () => 1 }, 'equal matchings is not 0'],
  [{ distance: (first, second) => Math.max(0, first.length - second.length) }, 'not symmetric'],
  [{ distance: () => NaN }, 'gave the distance NaN'],
  [{ edgeWeight: () => 2 }, 'not the sum of edgeWeight'],
  [{ ceiling: (apart) => apart / 2 }, 'exceeds the ceiling'],
  [{ ceiling: (apart) => 100 - apart }, 'ceiling falls'],
  [{ ceiling: (apart) => apart + apart ** 2 }, 'not concave'],
])('finds the fault of case %#', (members, fault) => {
  const measure = { name: 'faulty', distance: symmetricDifference.distance, ...members };
  expect(checkMeasure(measure, completeGraph(6))).toEqual([expect.stringContaining(fault)]);
});
