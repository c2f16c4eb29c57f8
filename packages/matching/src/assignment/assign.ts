import type { MatchingCheck } from '../certificates/check-matching.js';
import { solveAssignment } from './dense-assignment.js';
import type { CostMatrix } from './survey.js';
import { WholeCosts } from './whole-costs.js';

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
  const whole = new WholeCosts(costs);
  const { rowOf, columnOf, potentials } = solveAssignment(whole);
  const partners = whole.isTransposed ? rowOf : columnOf;
  const pairs: Assignment['pairs'] = [];
  for (let row = 0; row < partners.length; row++) {
    if (partners[row] >= 0 && costs[row][partners[row]] < Infinity) pairs.push([row, partners[row]]);
  }
  return { pairs, weight: totalCost(costs, pairs), certificate: { type: 'assignment', potentials } };
}

/** Whether the pairs are an assignment, and cost what the potentials prove that any must. O(cells). */
export function checkAssignment(
  costs: CostMatrix,
  { pairs, weight, certificate }: Assignment,
): MatchingCheck {
  const whole = new WholeCosts(costs);
  const { rowCount, columnCount, isTransposed, forbidden } = whole;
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
  const paid = new Float64Array(rowCount).fill(forbidden);
  for (const pair of pairs) {
    const [row, column] = isTransposed ? pair.toReversed() : pair;
    paid[row] = whole.cell(row, column);
  }
  let excess = potentials.reduce((total, value) => total - BigInt(value), 0n);
  for (let row = 0; row < rowCount; row++) {
    const cells = whole.row(row);
    const least = potentials.reduce((best, value, column) => Math.min(best, cells[column] - value), Infinity);
    excess += BigInt(paid[row] - least);
  }
  return excess === 0n ? { valid: true } : reject('the potentials allow a better assignment');
}
