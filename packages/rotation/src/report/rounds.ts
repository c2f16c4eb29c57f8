import { ABSENT } from '../model/model.js';
import type { Schedule } from '../search/schedule.js';
import type { PlannedRound } from '../types.js';

export function describeRounds(schedule: Schedule): PlannedRound[] {
  const { names, rounds, past } = schedule.model;
  return rounds.map(({ attendance }, index) => {
    const round = past.firstRound + index;
    const groups = schedule.groups(index).sort((first, second) => first.length - second.length);
    const repeated: PlannedRound['repeated'] = [];
    for (const group of groups) {
      group.sort((first, second) => first - second);
      group.forEach((first, rank) => {
        for (const second of group.slice(rank + 1)) {
          if (schedule.meetings[first * names.length + second] < 2) continue;
          const gap = schedule.gapBefore(index, first, second);
          if (gap < Infinity) repeated.push({ pair: [names[first], names[second]], lastMet: round - gap });
        }
      });
    }
    return {
      round,
      groups: groups.map((group) => group.map((person) => names[person])),
      sittingOut: names.filter(
        (_, person) => attendance[person] !== ABSENT && schedule.next[index][person] === person,
      ),
      absent: names.filter((_, person) => attendance[person] === ABSENT),
      repeated,
    };
  });
}
