import { requireList, requireLists, requireNumber, requireText } from '@divmatch/graph/internal';
import { requireProblem } from './arguments.js';
import type { Matching } from './matching.js';
import { askMeasure } from './measures/ask-measure.js';
import type { Objective, Problem } from './problem.js';

/** Whole numbers below 2^53 are compared exactly, and other values to this relative precision. */
export const PRECISION = 1e-9;

/** Whether `value` is at least `target`. */
export function reaches(value: number, target: number): boolean {
  requireNumber('reaches', 'value', value);
  requireNumber('reaches', 'target', target);
  return Number.isSafeInteger(value) && Number.isSafeInteger(target)
    ? value >= target
    : nearlyReaches(value, target);
}

/** The same, but for rounding errors, which in a large sum of fractions can be whole. */
export function nearlyReaches(value: number, target: number): boolean {
  if (value >= target) return true;
  return target - value <= PRECISION * Math.abs(value);
}

/** The measure's distance, with its faults turned into clear errors. */
export function distanceBetween(problem: Problem, first: Matching, second: Matching): number {
  requireProblem('distanceBetween', 'problem', problem);
  requireList('distanceBetween', 'first', first);
  requireList('distanceBetween', 'second', second);
  const { measure, graph } = problem;
  return askMeasure(measure.name, 'distance', () => measure.distance(first, second, graph));
}

/** A row for each new matching: its distance to each new matching, then to each of `problem.from`. */
export function distanceTable(problem: Problem, matchings: readonly Matching[]): number[][] {
  const { from } = problem;
  const table = new Array<number[]>(matchings.length);
  const all = from.length > 0 ? [...matchings, ...from] : matchings;
  // A search that was cut short repeats a few matchings, whose distances are asked for only once.
  const firstPlaces = new Array<number>(all.length);
  for (let place = 0; place < all.length; place++) firstPlaces[place] = all.indexOf(all[place]);
  for (let row = 0; row < matchings.length; row++) {
    const distances = (table[row] = new Array<number>(all.length));
    for (let column = 0; column < all.length; column++) {
      if (firstPlaces[row] < row) distances[column] = table[firstPlaces[row]][column];
      else if (firstPlaces[column] < column) distances[column] = distances[firstPlaces[column]];
      else if (column < row) distances[column] = table[column][row];
      else distances[column] = column === row ? 0 : distanceBetween(problem, matchings[row], all[column]);
    }
  }
  return table;
}

/** The sum or the least of a distance table's entries, each pair once. */
export function combineDistances(objective: Objective, table: readonly (readonly number[])[]): number {
  requireText('combineDistances', 'objective', objective);
  requireLists('combineDistances', 'table', table);
  let value = objective === 'sum' ? 0 : Infinity;
  for (let row = 0; row < table.length; row++) {
    const distances = table[row];
    for (let column = row + 1; column < distances.length; column++) {
      value = objective === 'sum' ? value + distances[column] : Math.min(value, distances[column]);
    }
  }
  return value;
}

export function objectiveValue(problem: Problem, matchings: readonly Matching[]): number {
  requireProblem('objectiveValue', 'problem', problem);
  requireLists('objectiveValue', 'matchings', matchings);
  return combineDistances(problem.objective, distanceTable(problem, matchings));
}

/** How many distances the objective takes in. */
export function pairCount(problem: Problem): number {
  requireProblem('pairCount', 'problem', problem);
  const { count, from } = problem;
  return (count * (count - 1)) / 2 + count * from.length;
}
