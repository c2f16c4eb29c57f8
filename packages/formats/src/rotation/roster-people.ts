import { lookalikeKey } from '../lookalikes.js';
import { fold } from '../tables/cells.js';
import type { TableRow } from '../tables/rows.js';

const TOTAL_LINE = /^total:? ?\d+$/i;
const FULL_MARKS = /^(points possible|possible points|max(imum|\.)? (points|score|marks?)|out of)$/i;
const FIGURES = /^((class|group|overall|grand) )?(averages?|median|totals?):?$/i;
/** Could be a person's only name, but hardly where all others have two. */
const LONE_LABEL = /^(date|due date|points|mean)$/i;
const TEST_ACCOUNT = /^(student, test|test student)$|_previewuser\b/i;
const IDENTIFIER =
  /\b(e ?mail|(user|student)?id|user ?name|login|(student|pupil|employee|staff) (number|no)|matrikel\w*)\b/;
const EMAIL = /^\S+@\S+$/;

const nameIn = ({ cells }: TableRow, columns: readonly number[]) =>
  columns
    .map((column) => cells[column])
    .join(' ')
    .trim();

/** The rows that a gradebook or a spreadsheet adds to its people: full marks, averages, totals, a test account. */
export function rowsOfNobody(
  rows: readonly TableRow[],
  header: TableRow | undefined,
  nameColumns: readonly number[],
): Set<TableRow> {
  const names = rows.map((row) => nameIn(row, nameColumns));
  const marksRank = names.findIndex((name) => FULL_MARKS.test(name));
  const isGradebook =
    marksRank >= 0 || header?.cells.some((cell) => /^(sis .*id|section|username)$/i.test(cell));
  const isNobody = ({ cells }: TableRow, rank: number) => {
    const name = names[rank];
    if (rank === rows.length - 1 && TOTAL_LINE.test(cells.join(''))) return true;
    if (name === '') return rank < marksRank;
    // One word with no figure beside it, such as "Median", may be a name.
    if (FULL_MARKS.test(name) || (FIGURES.test(name) && /[\d :]/.test(cells.join('')))) return true;
    return (isGradebook && TEST_ACCOUNT.test(name)) || (nameColumns.length > 1 && LONE_LABEL.test(name));
  };
  return new Set(rows.filter(isNobody));
}

/**
 * A name for each row. People who share one get their id or e-mail address after it, unless some such column
 * shows them to be one person. That longer form is an alias of everybody, so a history outlasts a namesake.
 */
export function namePeople(
  rows: readonly TableRow[],
  header: TableRow | undefined,
  nameColumns: readonly number[],
): { people: string[]; aliases: Map<string, string> } {
  const names = rows.map((row) => nameIn(row, nameColumns));
  const idColumns = [...(rows[0]?.cells.keys() ?? [])].filter((column) => {
    const identifies = IDENTIFIER.test(fold(header?.cells[column] ?? ''));
    return (
      !nameColumns.includes(column) && (identifies || rows.every(({ cells }) => EMAIL.test(cells[column])))
    );
  });
  const ranksByName = new Map<string, number[]>();
  names.forEach((name, rank) => {
    if (!ranksByName.get(lookalikeKey(name))?.push(rank)) ranksByName.set(lookalikeKey(name), [rank]);
  });
  const longName = (rank: number, column: number) => `${names[rank]} (${rows[rank].cells[column]})`;
  const people = [...names];
  for (const [name, ranks] of ranksByName) {
    if (ranks.length === 1 || name === '') continue;
    const ids = idColumns.map((column) =>
      ranks.map((rank) => lookalikeKey(rows[rank].cells[column])).filter(Boolean),
    );
    if (ids.some((values) => new Set(values).size < values.length)) continue;
    const column = idColumns.find((_, place) => ids[place].length === ranks.length);
    if (column !== undefined) for (const rank of ranks) people[rank] = longName(rank, column);
  }
  const aliases = new Map<string, string>();
  people.forEach((person, rank) => {
    for (const column of idColumns) aliases.set(longName(rank, column), person);
  });
  return { people, aliases };
}
