import type { Run } from '@divmatch/diversity';
import { layOut } from '../layout/layout.js';
import type { MayMeet } from '../layout/pair-graph.js';
import { freePeople } from '../model/model.js';
import type { Schedule } from './schedule.js';
import { swapRepeatsAway } from './swap-repeats.js';

/** Whether the cooldown lets two people meet in `round`, given the earlier rounds and the later pins. */
function cooledDown(schedule: Schedule, round: number): MayMeet {
  const { rounds, cooldown, size } = schedule.model;
  const pinnedSoon = new Set<number>();
  for (const { pins } of rounds.slice(round + 1, round + 1 + cooldown)) {
    for (const [first, second] of pins) pinnedSoon.add(first * size + second).add(second * size + first);
  }
  return (first, second) =>
    schedule.meetings[first * size + second] === 0 ||
    (schedule.gapBefore(round, first, second) > cooldown && !pinnedSoon.has(first * size + second));
}

/** Lays out afresh, in order, each round that breaks the cooldown, even where fewer people are then placed. */
export function enforceCooldown(schedule: Schedule, run: Run): void {
  for (const round of schedule.next.keys()) {
    const people = freePeople(schedule.model, round);
    const mayMeet = cooledDown(schedule, round);
    const next = schedule.next[round];
    if (people.every((person) => next[person] === person || mayMeet(person, next[person]))) continue;
    schedule.regroup(round, people, layOut(schedule.model, people, mayMeet, run).groups);
    if (run.shouldStop()) swapRepeatsAway(schedule, round, run.random);
    schedule.commit();
  }
}
