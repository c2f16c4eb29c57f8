import { expect, test } from 'vitest';
import { namingOf } from './graph-input.js';
import { defineProblem } from './problem.js';

test.each(['01 02 02 12', '01 10', '12 01 12', '01 02 12 20'])('a repeated edge is refused: %s', (edges) => {
  const naming = namingOf(edges.split(' ').map((ends) => [...ends].map(Number)));
  expect(() => defineProblem(naming, {})).toThrow(/listed twice/);
});
