import type { MatchingCheck } from '../certificates/check-matching.js';
import { DenseAssignment } from './shortest-paths.js';
import { toWholeCosts, type CostMatrix } from './whole-costs.js';

export interface Assignment {
  /** `[row, column]`, by rising row. */
  readonly pairs: [number, number][];
  readonly weight: number;
  /** The dual value of each line of the matrix's longer side, for `checkAssignment`. */
  readonly certificate: { readonly type: 'assignment'; readonly potentials: Float64Array };
}

function totalCost(costs: CostMatrix, pairs: Assignment['pairs']): number {
  return pairs.reduce((total, [row, column]) => total + costs[row][column], 0);
}

/** Gives rows their own columns: as many as can be, then at the least cost. Infinity forbids a cell. */
export function assign(costs: CostMatrix): Assignment {
  const whole = toWholeCosts(costs);
  const assignment = new DenseAssignment(whole);
  assignment.solve();
  const pairs = Array.from(assignment.columnOf, (column, row): [number, number] =>
    whole.isTransposed ? [column, row] : [row, column],
  )
    .filter(([row, column]) => costs[row][column] < Infinity)
    .sort(([first], [second]) => first - second);
  return {
    pairs,
    weight: totalCost(costs, pairs),
    certificate: { type: 'assignment', potentials: assignment.potentials },
  };
}

/** Whether the pairs are an assignment, and cost what the potentials prove that any must. O(cells). */
export function checkAssignment(
  costs: CostMatrix,
  { pairs, weight, certificate }: Assignment,
): MatchingCheck {
  const { rows, columnCount, isTransposed, forbidden } = toWholeCosts(costs);
  const { potentials } = certificate;
  const reject = (reason: string) => ({ valid: false, reason }) as const;
  if (!pairs.every(([row, column]) => costs[row]?.[column] < Infinity))
    return reject('a pair is no allowed cell');
  if ([0, 1].some((side) => new Set(pairs.map((pair) => pair[side])).size < pairs.length)) {
    return reject('a row or a column is used twice');
  }
  if (weight !== totalCost(costs, pairs))
    return reject(`the weight is ${totalCost(costs, pairs)}, not ${weight}`);
  if (
    potentials.length !== columnCount ||
    !potentials.every((value) => Number.isSafeInteger(value) && value <= 0)
  ) {
    return reject('the potentials are not one whole number up to 0 for each line');
  }
  const paid = new Float64Array(rows.length).fill(forbidden);
  for (const pair of pairs) {
    const [row, column] = isTransposed ? pair.toReversed() : pair;
    paid[row] = rows[row][column];
  }
  if (paid.includes(Infinity)) return reject('one more pair is possible');
  let excess = potentials.reduce((total, value) => total - BigInt(value), 0n);
  rows.forEach((cells, row) => {
    const least = potentials.reduce((best, value, column) => Math.min(best, cells[column] - value), Infinity);
    excess += BigInt(paid[row] - least);
  });
  return excess === 0n ? { valid: true } : reject('the potentials allow a better assignment');
}
