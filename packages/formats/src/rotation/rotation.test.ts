import { planRotation } from '@divmatch/rotation';
import { describe, expect, test } from 'vitest';
import { extendHistory, readRotation, scheduleSheets, scheduleText, writeTable } from '../index.js';

const fileOf = (file, content) => ({
  file,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});
const read = (texts, options = {}) =>
  readRotation(
    Object.fromEntries(
      Object.entries({ roster: 'Ann\nBo\nCy Li\nZoë', ...texts }).map(([role, text]) => [
        role,
        fileOf(`${role}.csv`, text),
      ]),
    ),
    options,
  );

describe('rosters', () => {
  test.each([
    'Ann Lee\nZoë\n007',
    'Class 5b\nNAME\nAnn Lee\nZoe\u0308\n\n007\n',
    '\ufeffsep=;\r\nID;Student;Team\r\n1;Ann Lee;a\r\n2; "Zoë" ;b\r\n3;007;a\r\n',
    'First name,Last name\nAnn,Lee\nZoë,\n007,',
  ])('%j', async (roster) => {
    expect((await read({ roster })).problem.people).toEqual(['Ann Lee', 'Zoë', '007']);
  });

  test('columns give teams, and an empty cell none', async () => {
    const { problem } = await read({ roster: 'who,Desk\nAnn,a\nBo,A\nCy,\nDi,b' }, { apart: ['desk'] });
    expect(problem.apart).toEqual([['Ann', 'Bo'], ['Di']]);
  });
});

test.each([
  'round,person1,person2,person3\n1,Ann,Bo,Gone\n1,Zoë,,\n2,Ann,Cy Li,',
  'Student A;Student B;Student C;Week;Note\nAnn;Bo;Gone;1;ok\n;Zoë;;1;Bo\nAnn;Cy Li;;Week 2;',
  '2\tAnn\tCy Li\n1.0\tAnn\tBo\tGone\n1\tZoë',
  '1,Ann,Bo,Gone\n1,Zoë\n2,Ann,Cy Li',
])('history %j', async (history) => {
  expect((await read({ history })).problem.history).toEqual([
    { round: 1, groups: [['Ann', 'Bo', 'Gone']], sittingOut: ['Zoë'] },
    { round: 2, groups: [['Ann', 'Cy Li']], sittingOut: [] },
  ]);
});

test('a misspelt name in the history gets a suggestion', async () => {
  const { notes } = await read({ history: 'round,person1,person2\n1,Zoe,Bo' });
  expect(notes.at(-1)).toMatch(/line 2: "Zoe".*did you mean "Zoë"\?/);
});

test.each([
  'Ann,Bo,1.5\nAnn,Zoë,2\nBo,Ann,1.5',
  'id;driver;route;Score\n1;Ann;Bo;1,5\n2;Ann;Zoë;2',
  ',Bo,Zoë\nAnn,1.5,2\nCy Li,,',
])('allowed pairs %j', async (allowed) => {
  expect((await read({ allowed })).problem.allowed).toEqual([
    ['Ann', 'Bo', 1.5],
    ['Ann', 'Zoë', 2],
  ]);
});

test('absences may be ranges, and rules may name people who have left', async () => {
  const { problem } = await read({
    history: '1,Gone,Bo',
    absent: 'Ann,2-3\nGone,2',
    avoid: 'Gone,Ann\nAnn,Bo',
  });
  expect(problem.absent).toEqual([2, 3].map((round) => ({ name: 'Ann', round })));
  expect(problem.avoid).toEqual([['Ann', 'Bo']]);
});

test.each([
  [{ roster: 'Ann\nBo\nAnn' }, /roster.csv, line 3: "Ann" is already on line 1/],
  [{ roster: 'Ann\nann' }, /--names exact/],
  [{ roster: 'Ann,red\nBo,blue' }, /--no-header/],
  [{ avoid: 'Ann,Bo\nAnn,Cy Lee' }, /avoid.csv, line 2: .*did you mean "Cy Li"/],
  [{ avoid: 'Anne,Zoe\nAnn,Bo' }, /line 1: .*did you mean "Ann"/],
  [{ allowed: 'a,b,weight\nAnn,Bo,lots' }, /line 2: the weight "lots"/],
  [{ allowed: 'Ann,Bo,1\nBo,Ann,2' }, /another weight on line 1/],
  [{ history: 'round,person1,person2\nMay,Ann,Bo' }, /line 2: the round "May"/],
  [{ history: '1,Ann,Bo\n1,Ann,Zoë' }, /already in round 1, on line 1/],
  [{ absent: 'Ann,1', pins: '1,Ann,Bo' }, /pins.csv, line 1: .*being absent/],
])('refuses %j', async (texts, message) => {
  await expect(read(texts)).rejects.toThrow(message);
});

test.each(['csv', 'xlsx'] as const)(
  'a schedule in %s reads back as a history, also once extended',
  async (format) => {
    const people = ['=1+1', '007', 'Lee, "Al"', '1e3', '#5'];
    const roster = await writeTable([['name'], ...people.map((name) => [name])], 'csv');
    const first = await planRotation({ people, rounds: 2, odd: 'sit-out' });
    const second = await planRotation({ people, rounds: 1, history: first.rounds });
    const saved = await writeTable(scheduleSheets(first, people), format);
    const { bytes, isRewritten } = await extendHistory(fileOf(`past.${format}`, saved), second.rounds);
    expect(isRewritten).toBe(format === 'xlsx');
    expect([...first.rounds, ...second.rounds]).toMatchObject(
      (await read({ roster, history: bytes })).problem.history!,
    );
  },
);

test('a rewritten history keeps its extra columns', async () => {
  const added = { round: 2, groups: [['Ann', 'Bo']], sittingOut: [], absent: [], repeated: [] };
  const { bytes } = await extendHistory(
    fileOf('past.csv', 'Week;Student A;Student B;Topic\n1;Ann;Cy;Frogs'),
    [added],
  );
  expect(new TextDecoder().decode(bytes)).toBe(
    'round,person1,person2,person3,Topic\n1,Ann,Cy,,Frogs\n2,Ann,Bo,,\n',
  );
});

test('text marks repeats and holds no control characters', async () => {
  const text = scheduleText(await planRotation({ people: ['Ann', 'Bo\u001b[2J'], rounds: 2 }));
  expect(text).toContain('Round 2\n  Ann + Bo\\u001b[2J  (last met in round 1)');
});
