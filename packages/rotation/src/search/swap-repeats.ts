import type { Random } from '@divmatch/graph';
import { FREE } from '../model/model.js';
import type { Schedule } from './schedule.js';

const TRIES = 12;

/** For when time is up: in one pass, pairs that met before exchange partners where that makes two new pairs. */
export function swapRepeatsAway(schedule: Schedule, round: number, random: Random): void {
  const { size, allowed, partners, rounds } = schedule.model;
  const { meetings } = schedule;
  const next = schedule.next[round];
  const isFreePair = (person: number) =>
    rounds[round].attendance[person] === FREE && schedule.groupSize(round, person) === 2;
  const isNew = (first: number, second: number) =>
    allowed[first * size + second] > 0 && meetings[first * size + second] === 0;
  for (let person = 0; person < size; person++) {
    const partner = next[person];
    if (!isFreePair(person) || meetings[person * size + partner] < 2) continue;
    for (let tried = 0; tried < TRIES; tried++) {
      const other = partners[person][random.below(partners[person].length)];
      if (!isFreePair(other) || !isNew(person, other) || !isNew(partner, next[other])) continue;
      schedule.regroup(
        round,
        [person, other],
        [
          [person, other],
          [partner, next[other]],
        ],
      );
      break;
    }
  }
}
