import { InputError } from '@divmatch/graph';
import type { RotationProblem } from '../types.js';

// Memory grows with the square of the roster, and with the roster times the rounds.
const MAX_PEOPLE = 5_000;
const MAX_ROUNDS = 5_000;
const MAX_SEATS = 2_000_000;

export function requireWhole(what: string, value: number, least: number, most = 1e9): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${value}`);
}

/** Checks all that can be checked without looking names up. */
export function validate({ people, rounds, odd = 'trio', cooldown = 0 }: RotationProblem): void {
  if (!Array.isArray(people) || people.some((name) => typeof name !== 'string' || name === '')) {
    throw new InputError('"people" must be a list of names');
  }
  if (people.length < 2 || people.length > MAX_PEOPLE) {
    throw new InputError(`a roster must have from 2 to ${MAX_PEOPLE} people, not ${people.length}`);
  }
  const seen = new Set<string>();
  for (const name of people) {
    if (seen.has(name)) throw new InputError(`"${name}" is on the roster twice`);
    seen.add(name);
  }
  const mostRounds = Math.min(MAX_ROUNDS, Math.floor(MAX_SEATS / people.length));
  requireWhole('the number of rounds', rounds, 1, mostRounds);
  requireWhole('the cooldown', cooldown, 0);
  if (odd !== 'trio' && odd !== 'sit-out') throw new InputError(`"odd" is trio or sit-out, not ${odd}`);
}
