import { Random } from '@divmatch/graph';
import { expect, test } from 'vitest';
import { assign, checkAssignment, minCostMatching } from '../index.js';

test('agrees with the blossom algorithm on any shape, with ties, fractions and forbidden cells', () => {
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const rowCount = 1 + random.below(40);
    const columnCount = seed % 2 ? rowCount : 1 + random.below(40);
    const cell = (row, column) => {
      if (random.float() < [0, 0, 0.3, 0.9, 0][seed % 5]) return Infinity;
      return [random.below(3), random.below(1000) - 500, random.float(), row * column][(seed % 7) % 4];
    };
    const costs = Object.freeze(
      Array.from({ length: rowCount }, (_, row) =>
        Object.freeze(Array.from({ length: columnCount }, (_, column) => cell(row, column))),
      ),
    );
    const edges = costs.flatMap((cells, row) => cells.map((cost, column) => [row, rowCount + column, cost]));
    const expected = minCostMatching(edges.filter(([, , cost]) => cost < Infinity));
    const result = assign(costs);
    expect(result.pairs.length).toBe(expected.size);
    expect(result.weight).toBeCloseTo(expected.weight, 8);
    expect(checkAssignment(costs, result)).toEqual({ valid: true });
  }
});

test('certificates hold where shortlists run out: products, dear columns, distances and ties', () => {
  for (let seed = 0; seed < 120; seed++) {
    const random = new Random(seed);
    const height = 30 + random.below(120);
    const width = seed % 2 ? height : 30 + random.below(120);
    const spots = Array.from({ length: 300 }, () => random.below(1000));
    const cell = [
      (row, column) => spots[row] * spots[150 + column],
      (row, column) => spots[column] + random.below(20),
      (row, column) => Math.abs(spots[row] - spots[150 + column]) ** 1.5,
      (row, column) => (row % 7 === 0 && column > 3 ? Infinity : random.below(1e6)),
      () => random.below(30),
    ][seed % 5];
    const costs = Array.from({ length: height }, (_, row) =>
      Float64Array.from({ length: width }, (_, column) => cell(row, column)),
    );
    expect(checkAssignment(costs, assign(costs))).toEqual({ valid: true });
  }
});

test('whole costs are exact up to the limit, however large they are themselves', () => {
  const far = 2 ** 47;
  for (const base of [0, -(2 ** 52), 2 ** 52]) {
    const costs = [
      [0, far / 2],
      [far / 2, far + 1],
    ].map((cells) => cells.map((cost) => base + cost));
    expect(assign(costs).pairs).toEqual([
      [0, 1],
      [1, 0],
    ]);
  }
});

test.each([NaN, -Infinity, '2', null, undefined, true, 2n])('%s is refused in any cell', (bad) => {
  for (const [height, width] of [
    [3, 4],
    [4, 3],
  ]) {
    for (let place = 0; place < 12; place++) {
      const [row, column] = [Math.floor(place / width), place % width];
      const costs = Array.from({ length: height }, () =>
        Array.from({ length: width }, (_, index) => 5 * (index % 2)),
      );
      costs[row][column] = bad;
      expect(() => assign(costs)).toThrow(`row ${row}, column ${column} holds`);
    }
  }
});

test('takes the most rows before the least cost, and refuses what is no matrix', () => {
  expect(
    assign([
      [1, 4],
      [2, Infinity],
    ]),
  ).toMatchObject({
    pairs: [
      [0, 1],
      [1, 0],
    ],
    weight: 6,
  });
  expect(
    assign([
      [Infinity, Infinity],
      [3, -2],
      [1, 0],
    ]).pairs,
  ).toEqual([
    [1, 1],
    [2, 0],
  ]);
  expect([assign([]).pairs, assign([[]]).pairs, assign([[Infinity]]).pairs]).toEqual([[], [], []]);
  expect(() => assign([[1, NaN]])).toThrow(/row 0, column 1/);
  expect(() => assign([[1, null]])).toThrow(/row 0, column 1/);
  expect(() => assign([[1, 2], [3]])).toThrow(/row 1 has 1 cells/);
});

test.each([
  [{ pairs: [[0, 5]] }, /no allowed cell/],
  [
    {
      pairs: [
        [0, 0],
        [1, 0],
      ],
    },
    /twice/,
  ],
  [{ weight: 0 }, /weight is 3/],
  [{ certificate: { potentials: [1, 0] } }, /up to 0/],
  [{ pairs: [[0, 1]], weight: 1 }, /better/],
  [
    {
      pairs: [
        [0, 0],
        [1, 1],
      ],
      weight: 9,
    },
    /better/,
  ],
])('the checker rejects %j', (change, reason) => {
  const costs = [
    [4, 1],
    [2, 5],
  ];
  expect(checkAssignment(costs, { ...assign(costs), ...change }).reason).toMatch(reason);
});
