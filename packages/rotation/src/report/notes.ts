import type { Bound } from '../bounds/new-pairs.js';
import type { Capacity } from '../layout/capacity.js';
import type { Shortage } from '../layout/layout.js';
import type { Model } from '../model/model.js';
import type { Schedule } from '../search/schedule.js';
import { counted, list, listNames } from './words.js';

export function explainRepeats(repeats: number, bound: Bound): string[] {
  const notes =
    bound.repeats > 0 ? [`${counted(bound.repeats, 'repeat')} cannot be avoided: ${bound.reason}.`] : [];
  if (repeats === bound.repeats) return notes;
  return [
    ...notes,
    `No fair schedule with fewer than ${counted(repeats, 'repeat')} was found, but one is not ruled out.`,
  ];
}

/** One sentence for each cause, with who sits out for it and when. */
export function explainSitOuts(schedule: Schedule, capacities: readonly Capacity[]): string[] {
  const { model } = schedule;
  const roundsByCause = new Map<string, Map<number, number[]>>();
  capacities.forEach((capacity, round) => {
    const sitters = capacity.people.filter((person) => schedule.next[round][person] === person);
    if (sitters.length === 0) return;
    const isCoolingDown =
      sitters.length > capacity.sitOutCount ||
      (round < model.cooldown && model.past.firstRound > 1 && sitters.length > capacity.people.length % 2);
    const causeOf = new Map<number, string>();
    for (const shortage of capacity.shortages) {
      const cause = capacity.isProven
        ? describeShortage(model, shortage, capacity.people.length)
        : 'the search stopped before it found a place for everyone, or showed that there is none';
      for (const person of shortage.people) causeOf.set(person, cause);
    }
    for (const person of sitters) {
      const own = sitters.length > capacity.sitOutCount ? undefined : causeOf.get(person);
      const cause = own
        ? own + (isCoolingDown ? ' (pairs within the cooldown are barred)' : '')
        : `the cooldown of ${counted(model.cooldown, 'round')} leaves too few pairs that may meet`;
      const roundsOf = roundsByCause.get(cause) ?? new Map<number, number[]>();
      roundsOf.set(person, [...(roundsOf.get(person) ?? []), model.past.firstRound + round]);
      roundsByCause.set(cause, roundsOf);
    }
  });
  return [...roundsByCause].map(([cause, roundsOf]) => {
    const who = [...roundsOf].map(
      ([person, rounds]) => `${model.names[person]} (round${rounds.length > 1 ? 's' : ''} ${list(rounds)})`,
    );
    return `${list(who)} ${who.length > 1 ? 'sit' : 'sits'} out: ${cause}.`;
  });
}

function describeShortage(model: Model, { people, links }: Shortage, freeCount: number): string {
  if (people.length === 1) return 'the rules allow no partner who is free';
  const noTrio = model.allowsTrios ? ', and the rules allow no trio that helps' : '';
  if (people.length === freeCount) return `the number of people is odd${noTrio}`;
  const who = listNames(model, people);
  if (links.length === 0) return `${who} may meet only each other and are an odd number${noTrio}`;
  return `there are too few partners for ${who}, who depend on ${listNames(model, links)}`;
}
