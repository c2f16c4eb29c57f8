import type { Run } from '@divmatch/diversity';
import { freePeople, type Model } from '../model/model.js';
import { layOut, type Layout } from './layout.js';
import type { MayMeet } from './pair-graph.js';

/** The most that a round can hold, taken alone. */
export interface Capacity extends Layout {
  /** Those who are neither absent nor pinned. */
  readonly people: readonly number[];
  /** False where the history's cooldown bars the pair. */
  readonly mayMeet: MayMeet;
}

/** One for each round. Rounds with the same people and rules share theirs. */
export async function findCapacities(model: Model, run: Run): Promise<Capacity[]> {
  const { size, cooldown, past } = model;
  const known = new Map<string, Capacity>();
  const capacities: Capacity[] = [];
  for (const [round, { attendance }] of model.rounds.entries()) {
    const key = `${past.firstRound > 1 ? Math.min(round, cooldown) : 0} ${attendance.join('')}`;
    let capacity = known.get(key);
    if (!capacity) {
      await run.proceed();
      const people = freePeople(model, round);
      const mayMeet: MayMeet = (first, second) =>
        round >= cooldown || round - (past.lastMet[first * size + second] || -Infinity) > cooldown;
      capacity = { ...layOut(model, people, mayMeet, run), people, mayMeet };
      known.set(key, capacity);
    }
    capacities.push(capacity);
  }
  return capacities;
}
