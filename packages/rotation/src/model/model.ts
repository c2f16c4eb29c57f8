import { InputError } from '@divmatch/graph';
import type { RotationProblem } from '../types.js';
import { compilePast, type Past } from './past.js';
import { compileRules, type LookUp, type Rules } from './rules.js';
import { requireWhole, validate } from './validate.js';

export const FREE = 0;
export const ABSENT = 1;
export const PINNED = 2;

export interface RoundModel {
  /** FREE, ABSENT or PINNED for each person. */
  readonly attendance: Uint8Array;
  readonly pins: (readonly [number, number])[];
}

/** A problem in whole numbers: people and new rounds are indices from 0. */
export interface Model extends Rules {
  readonly names: readonly string[];
  readonly size: number;
  readonly past: Past;
  readonly rounds: readonly RoundModel[];
  readonly allowsTrios: boolean;
  readonly cooldown: number;
}

export function compileModel(problem: RotationProblem): Model {
  validate(problem);
  const names = problem.people;
  const indexOf = new Map(names.map((name, person) => [name, person]));
  const lookUp: LookUp = (name, rule) => {
    const person = indexOf.get(name);
    if (person === undefined) throw new InputError(`"${name}" in "${rule}" is not on the roster`);
    return person;
  };
  const past = compilePast(problem.history ?? [], indexOf);
  const rounds = openRounds(names.length, problem.rounds);
  for (const { name, round } of problem.absent ?? []) {
    requireWhole(`the round in which "${name}" is absent`, round, 0);
    rounds[round - past.firstRound]?.attendance.set([ABSENT], lookUp(name, 'absent'));
  }
  for (const { pair, round } of problem.pins ?? []) {
    requireWhole('the round of a pin', round, 0);
    const target = rounds[round - past.firstRound];
    if (!target) continue;
    for (const name of pair) {
      const person = lookUp(name, 'pins');
      if (target.attendance[person] !== FREE) {
        const clash = target.attendance[person] === ABSENT ? 'both absent and pinned' : 'pinned twice';
        throw new InputError(`"${name}" is ${clash} in round ${round}`);
      }
      target.attendance[person] = PINNED;
    }
    target.pins.push([lookUp(pair[0], 'pins'), lookUp(pair[1], 'pins')]);
  }
  return {
    ...compileRules(problem, lookUp),
    names,
    size: names.length,
    past,
    rounds,
    allowsTrios: problem.odd !== 'sit-out',
    cooldown: problem.cooldown ?? 0,
  };
}

/** Rounds with everyone present and nobody pinned. */
export function openRounds(size: number, count: number): RoundModel[] {
  return Array.from({ length: count }, () => ({ attendance: new Uint8Array(size), pins: [] }));
}

export function freePeople({ rounds, size }: Model, round: number): number[] {
  const people: number[] = [];
  for (let person = 0; person < size; person++) {
    if (rounds[round].attendance[person] === FREE) people.push(person);
  }
  return people;
}
