import type { Capacity } from '../layout/capacity.js';
import type { Model } from '../model/model.js';
import { counted, listNames } from '../report/words.js';
import { countNewPartners, tallyPins, type Bound } from './new-pairs.js';

/**
 * For schedules that fill every round. In each connected part of the roster the number of meetings is fixed,
 * and nobody meets more new partners than they have, or than they have meetings.
 */
export function countingBound(model: Model, capacities: readonly Capacity[]): Bound {
  const { partOf } = model;
  const meetings = new Int32Array(model.size);
  const mostMeetings = new Int32Array(model.size);
  for (const { groups, people, shortages, trioCount } of capacities) {
    for (const group of groups) meetings[partOf[group[0]]] += group.length === 2 ? 1 : 3;
    for (const person of people) mostMeetings[person]++;
    if (trioCount > 0)
      for (const person of shortages.flatMap((shortage) => shortage.people)) mostMeetings[person]++;
  }
  const newPartners = countNewPartners(model);
  const newEnds = new Int32Array(model.size);
  newPartners.forEach((count, person) => (newEnds[partOf[person]] += Math.min(count, mostMeetings[person])));
  const byParts = meetings.reduce((sum, held, part) => sum + Math.max(0, held - (newEnds[part] >> 1)), 0);

  // Sharper where sit-outs and trios blur the totals: whoever is never left over has a meeting in each round.
  const lacking = newPartners.map((count) => -count);
  for (const { people, shortages, sitOutCount } of capacities) {
    for (const person of people) lacking[person]++;
    if (sitOutCount > 0)
      for (const person of shortages.flatMap((shortage) => shortage.people)) lacking[person]--;
  }
  const short = [...lacking.keys()].filter((person) => lacking[person] > 0);
  const total = short.reduce((sum, person) => sum + lacking[person], 0);
  const byPeople = Math.max(Math.ceil(total / 2), ...lacking);

  const pinned = tallyPins(model).repeats;
  const held = meetings.reduce((sum, count) => sum + count);
  const reasons = pinned > 0 ? ['pinned pairs meet again'] : [];
  if (byPeople > byParts) {
    reasons.push(`there are more rounds than new partners for ${listNames(model, short)}`);
  } else if (byParts > 0) {
    reasons.push(
      `of the ${counted(held, 'meeting')} to plan, at most ${held - byParts} can be of a new pair`,
    );
  }
  return { repeats: pinned + Math.max(byParts, byPeople), reason: reasons.join(', and ') };
}

/** For any schedule that places at least `placed` people beside the pinned ones. */
export function placementBound(model: Model, placed: number): Bound {
  const newPairs = countNewPartners(model).reduce((sum, count) => sum + count) / 2;
  return {
    repeats: tallyPins(model).repeats + Math.max(0, Math.ceil(placed / 2) - newPairs),
    reason: 'there are too few pairs that have not met',
  };
}
