import type { Table } from '../tables/read-table.js';
import type { TableRow } from '../tables/rows.js';
import { columnsOf, faultIn, fold, isPersonHeading, summarize } from './cells.js';

export interface RosterOptions {
  /** Whether the roster's first row names its columns. */
  readonly header?: boolean | undefined;
  /** The column of names, or several to be joined by spaces: headings, or numbers from 1. */
  readonly columns?: readonly string[] | undefined;
  /** `exact` lets names differ in letter case alone; `ignore-case` finds "ann" as "Ann". */
  readonly names?: 'exact' | 'ignore-case' | undefined;
  /** Columns in which people with the same value never meet. */
  readonly apart?: readonly string[] | undefined;
  /** Columns in which only people with the same value meet. */
  readonly together?: readonly string[] | undefined;
}

export interface Roster {
  readonly people: string[];
  readonly apart: string[][];
  readonly together: string[][];
  readonly otherColumns: string[];
  readonly summary: string;
}

const MAX_TITLE_ROWS = 3;
const GIVEN_NAME = /^(first ?name|given name|forename|vorname|prenom)$/;
const FAMILY_NAME = /^(last ?name|family name|surname|nachname)$/;
const ROW_NUMBER = /^(id|no\.?|nr\.?|number|#|)$/;

export function readRoster(table: Table, options: RosterOptions): Roster {
  const headerRank = findHeader(table, options);
  const header: TableRow | undefined = table.rows[headerRank];
  const rows = table.rows.slice(headerRank + 1);
  const findColumn = (wanted: string): number => {
    const column = header?.cells.findIndex((cell) => fold(cell) === fold(wanted)) ?? -1;
    if (column >= 0) return column;
    if (columnsOf(table).includes(Number(wanted) - 1)) return Number(wanted) - 1;
    const known = header ? `its columns are ${header.cells.join(', ')}` : 'it has no header';
    throw faultIn(table, header, `the roster has no column "${wanted}"; ${known}`);
  };
  const nameColumns = options.columns?.map(findColumn) ?? findNameColumns(header);

  const firstSeen = new Map<string, { name: string; line: number }>();
  const people = rows.map((row) => {
    const name = nameColumns
      .map((column) => row.cells[column])
      .join(' ')
      .trim();
    if (name === '') throw faultIn(table, row, 'this row has no name');
    const key = options.names === 'exact' ? name : name.toLowerCase();
    const twin = firstSeen.get(key);
    if (twin?.name === name) {
      throw faultIn(
        table,
        row,
        `"${name}" is already on line ${twin.line}; give each person a name of their own`,
      );
    }
    if (twin) {
      throw faultIn(
        table,
        row,
        `"${name}" looks like "${twin.name}" on line ${twin.line}; if they are two people, pass --names exact`,
      );
    }
    firstSeen.set(key, { name, line: row.line });
    return name;
  });
  if (people.length < 2) throw faultIn(table, rows[0], 'a roster needs at least two names, one on each line');

  /** An empty cell puts a person in no team. */
  const teamsBy = (wanted: string): string[][] => {
    const column = findColumn(wanted);
    const teams = new Map<string, string[]>();
    rows.forEach(({ cells }, person) => {
      const value = cells[column].toLowerCase();
      if (value !== '' && !teams.get(value)?.push(people[person])) teams.set(value, [people[person]]);
    });
    return [...teams.values()];
  };
  const title = headerRank > 0 ? ['title skipped'] : [];
  return {
    people,
    apart: options.apart?.flatMap(teamsBy) ?? [],
    together: options.together?.flatMap(teamsBy) ?? [],
    otherColumns: columnsOf(table)
      .filter((column) => !nameColumns.includes(column))
      .map((column) => header?.cells[column] || String(column + 1)),
    summary: summarize(table, header, [`${people.length} people, from "${people[0]}"`, ...title]),
  };
}

/** The header's rank among the rows, or -1. */
function findHeader(
  table: Table,
  { header, columns = [], apart = [], together = [] }: RosterOptions,
): number {
  if (header !== undefined) return header ? 0 : -1;
  const { rows } = table;
  const wanted = [...columns, ...apart, ...together].filter((column) => !/^\d+$/.test(column)).map(fold);
  // "Student 1" heads a column in other files, but here it is someone's name.
  const isHeading = (cell: string) =>
    (isPersonHeading(cell) && !/(\d| [a-c])$/i.test(cell)) ||
    FAMILY_NAME.test(fold(cell)) ||
    wanted.includes(fold(cell));
  const isBareList = columnsOf(table).length < 2;
  const candidates = rows.slice(0, isBareList ? MAX_TITLE_ROWS + 1 : 1);
  const rank = candidates.findIndex(({ cells }) =>
    // A word that recurs in its column, such as "driver", is a value.
    cells.some(
      (cell, column) => isHeading(cell) && rows.filter((row) => row.cells[column] === cell).length === 1,
    ),
  );
  if (rank >= 0 || isBareList) return rank;
  throw faultIn(
    table,
    rows[0],
    `is "${rows[0].cells.join(', ')}" a header or a person? Pass --header or --no-header`,
  );
}

function findNameColumns(header: TableRow | undefined): number[] {
  const headings = header?.cells.map(fold) ?? [];
  const parts = [GIVEN_NAME, FAMILY_NAME].map((pattern) =>
    headings.findIndex((heading) => pattern.test(heading)),
  );
  if (!parts.includes(-1)) return parts;
  const guesses = [
    headings.indexOf('name'),
    headings.findIndex((heading) => isPersonHeading(heading) && heading.endsWith('name')),
    headings.findIndex(isPersonHeading),
    headings.findIndex((heading) => !ROW_NUMBER.test(heading)),
  ];
  return [guesses.find((column) => column >= 0) ?? 0];
}
