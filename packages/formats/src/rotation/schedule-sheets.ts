import type { PastRound, RotationResult } from '@divmatch/rotation';
import type { Sheet } from '../tables/write-table.js';
import { HISTORY_HEADER } from './history.js';

/** One row for each group, and for each person who sits out. */
export function historyRows(rounds: readonly PastRound[]): (string | number)[][] {
  return rounds.flatMap(({ round, groups, sittingOut = [] }, index) =>
    [...groups, ...sittingOut.map((name) => [name])].map(([first, second = '', third = '']) => [
      round ?? index + 1,
      first,
      second,
      third,
    ]),
  );
}

/** For each person, what they do in each round. */
export function agendas({ rounds }: RotationResult, people: readonly string[]): string[][] {
  const agendaOf = new Map(people.map((name) => [name, [] as string[]]));
  for (const { groups, sittingOut, absent } of rounds) {
    for (const group of groups) {
      for (const name of group) agendaOf.get(name)?.push(group.filter((other) => other !== name).join(' + '));
    }
    for (const name of sittingOut) agendaOf.get(name)?.push('(sits out)');
    for (const name of absent) agendaOf.get(name)?.push('(absent)');
  }
  return [...agendaOf.values()];
}

/** The schedule in the form of a history, and then the view by person. */
export function scheduleSheets(
  result: RotationResult,
  people: readonly string[],
): [byRound: Sheet, byPerson: Sheet] {
  const headings = ['name', ...result.rounds.map(({ round }) => `round ${round}`)];
  const personRows = agendas(result, people).map((agenda, person) => [people[person], ...agenda]);
  return [
    { name: 'Rounds', rows: [HISTORY_HEADER, ...historyRows(result.rounds)] },
    { name: 'By person', rows: [headings, ...personRows] },
  ];
}
