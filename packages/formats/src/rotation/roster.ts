import { lookalikeKey } from '../lookalikes.js';
import type { Table } from '../tables/read-table.js';
import { columnsOf, faultIn, fold, rowsBelow, summarize } from './cells.js';
import { findHeader, findNameColumns } from './roster-header.js';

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

const TOTAL_LINE = /^total:? ?\d+$/i;

export function readRoster(table: Table, options: RosterOptions): Roster {
  const named = [options.columns, options.apart, options.together].flatMap((columns) => columns ?? []);
  const header =
    options.header === undefined ? findHeader(table, named) : options.header ? table.rows.at(0) : undefined;
  const skipped = table.rows.filter(
    ({ line, cells }) =>
      line < (header?.line ?? 0) || (line === table.rows.at(-1)?.line && TOTAL_LINE.test(cells.join(''))),
  );
  const rows = rowsBelow(table, header).filter((row) => !skipped.includes(row));
  const findColumn = (wanted: string): number => {
    const column = header?.cells.findIndex((cell) => fold(cell) === fold(wanted)) ?? -1;
    if (column >= 0) return column;
    if (columnsOf(table).includes(Number(wanted) - 1)) return Number(wanted) - 1;
    const known = header ? `its columns are ${header.cells.join(', ')}` : 'it has no header';
    throw faultIn(table, header, `the roster has no column "${wanted}"; ${known}`);
  };
  const nameColumns = options.columns?.map(findColumn) ?? findNameColumns(table, header);
  const shifted = rows.find(
    ({ width = 0, cells }) => width > (header?.width ?? Infinity) && cells.at(-1) && !header?.cells.at(-1),
  );
  if (
    shifted &&
    !options.columns &&
    (table.format === 'space-separated' || rows.some(({ width }) => width !== shifted.width))
  ) {
    throw faultIn(
      table,
      shifted,
      'the row has more cells than the header: quote a name that holds the delimiter, or pass --columns',
    );
  }

  const firstSeen = new Map<string, { name: string; line: number }>();
  const people = rows.map((row) => {
    const name = nameColumns
      .map((column) => row.cells[column])
      .join(' ')
      .trim();
    if (name === '') throw faultIn(table, row, 'this row has no name');
    const key = options.names === 'exact' ? name : lookalikeKey(name);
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
  const title = skipped.map(({ line, cells }) => `line ${line}, "${cells.join(' ').trim()}", skipped`);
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
