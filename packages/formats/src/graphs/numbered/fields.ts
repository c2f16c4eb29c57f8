import { fault, quoted } from '../../messages.js';
import { plainNumber } from '../../tables/numbers.js';

export function wholeNumber(word: string | undefined, what: string, line: number): number {
  if (word === undefined) throw fault(`${what} is missing: is the file cut off?`, line);
  if (!/^\d+$/.test(word)) throw fault(`${what} must be a whole number, not ${quoted(word)}`, line);
  return Number(word);
}

/** From a number in 1..count to an index from 0. */
export function vertexIndex(word: string | undefined, count: number, line: number, what = 'vertex'): number {
  const number = wholeNumber(word, `the ${what}`, line);
  if (number < 1 || number > count)
    throw fault(`${what} ${number} is out of range: the header allows 1 to ${count}`, line);
  return number - 1;
}

export function weightField(word: string | undefined, line: number): number {
  if (word === undefined) throw fault('the weight is missing: is the file cut off?', line);
  const weight = plainNumber(word);
  if (Number.isNaN(weight)) throw fault(`the weight ${quoted(word)} is not a number`, line);
  return weight;
}

export function countFault(promised: number, found: number, what: string, line: number) {
  const hint = found < promised ? ': is it cut off?' : '';
  return fault(`the header promises ${promised} ${what}, but the file has ${found}${hint}`, line);
}
