import type { Trait } from '@divmatch/rotation';
import { lookalikeKey } from '../lookalikes.js';
import { quoted } from '../messages.js';
import { columnsOf, faultIn, fold, rowsBelow } from '../tables/cells.js';
import type { Table } from '../tables/read-table.js';
import { filledCells } from '../tables/rows.js';
import { isNameLike } from '../tables/titles.js';
import { summarize } from './cells.js';
import { findHeader, findNameColumns } from './roster-header.js';
import { namePeople, rowsOfNobody } from './roster-people.js';
import { findTeams } from './teams.js';
import { readTrait } from './traits.js';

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
  /** Columns whose words are spread over the groups, or whose numbers are levelled. */
  readonly mix?: readonly string[] | undefined;
  /** Columns in which the members of a group are alike. */
  readonly similar?: readonly string[] | undefined;
  readonly decimal?: 'point' | 'comma' | undefined;
}

export interface Roster {
  readonly people: string[];
  /** Other ways in which files may write a person, with the name that each stands for. */
  readonly aliases: Map<string, string>;
  readonly apart: string[][];
  readonly together: string[][];
  readonly mix?: Trait[];
  readonly similar?: Trait[];
  readonly otherColumns: string[];
  readonly summary: string;
}

export function namedColumns({ columns, apart, together, mix, similar }: RosterOptions): string[] {
  return [columns, apart, together, mix, similar].flatMap((titles) => titles ?? []);
}

export function readRoster(table: Table, options: RosterOptions): Roster {
  const named = namedColumns(options);
  const header =
    options.header === undefined ? findHeader(table, named) : options.header ? table.rows.at(0) : undefined;
  const findColumn = (wanted: string): number => {
    const column = header?.cells.findIndex((cell) => fold(cell) === fold(wanted)) ?? -1;
    if (column >= 0) return column;
    if (columnsOf(table).includes(Number(wanted) - 1)) return Number(wanted) - 1;
    const known = header ? `its columns are ${header.cells.join(', ')}` : 'it has no header';
    throw faultIn(table, header, `the roster has no column "${wanted}"; ${known}`);
  };
  const nameColumns = options.columns?.map(findColumn) ?? findNameColumns(table, header);
  const below = rowsBelow(table, header);
  const nobody = rowsOfNobody(below, header, nameColumns);
  const skipped = [...table.rows.filter(({ line }) => line < (header?.line ?? 0)), ...nobody];
  const rows = below.filter((row) => !nobody.has(row));
  const shifted = rows.find(
    ({ width = 0, cells }) => width > (header?.width ?? Infinity) && cells.at(-1) && !header?.cells.at(-1),
  );
  // As under "Name,Class", where each row is like "Smith, Olivia,5b".
  const holdsGivenNames = () => {
    const next = rows.map(({ cells }) => cells[nameColumns[0] + 1] ?? '');
    return table.format === 'CSV' && next.every(isNameLike) && new Set(next).size * 2 > next.length;
  };
  if (
    shifted &&
    !options.columns &&
    (table.format === 'space-separated' ||
      holdsGivenNames() ||
      rows.some(({ width }) => width !== shifted.width))
  ) {
    throw faultIn(
      table,
      shifted,
      'the row has more cells than the header: quote a name that holds the delimiter, or pass --columns',
    );
  }

  const { people, aliases } = namePeople(rows, header, nameColumns);
  const firstSeen = new Map<string, { name: string; line: number }>();
  rows.forEach((row, person) => {
    const name = people[person];
    if (name === '') throw faultIn(table, row, 'this row has no name');
    if (name.endsWith(':'))
      throw faultIn(
        table,
        row,
        `${quoted(name)} looks like a heading: remove it, or its colon if it is a person`,
      );
    const key = options.names === 'exact' ? name : lookalikeKey(name);
    const twin = firstSeen.get(key);
    if (twin?.name === name) {
      throw faultIn(
        table,
        row,
        `"${name}" is already on line ${twin.line}; if they are two people, add an initial to one, or tell them apart in a column headed ID or Email`,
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
  });
  if (people.length < 2) throw faultIn(table, rows[0], 'a roster needs at least two names, one on each line');

  const columnOf = (title: string) => ({
    rows,
    people,
    column: findColumn(title),
    title,
    isExact: options.names === 'exact',
  });
  const teamsBy = (title: string) => findTeams(table, columnOf(title));
  const traitOf = (title: string) => readTrait(table, columnOf(title), options.decimal);
  const [mix, similar] = [options.mix, options.similar].map((columns = []) => columns.map(traitOf));
  const [apart, together] = [options.apart, options.together].map((columns = []) => columns.map(teamsBy));
  const facts = [
    `${people.length} people, from "${people[0]}"`,
    ...skipped.map((row) => `line ${row.line}, ${quoted(filledCells(row).join(' '))}, skipped`),
    ...[...apart, ...together, ...mix, ...similar].map(({ fact }) => fact),
  ];
  return {
    people,
    aliases,
    apart: apart.flatMap(({ teams }) => teams),
    together: together.flatMap(({ teams }) => teams),
    ...(mix.length > 0 && { mix: mix.map(({ trait }) => trait) }),
    ...(similar.length > 0 && { similar: similar.map(({ trait }) => trait) }),
    otherColumns: columnsOf(table)
      .filter((column) => !nameColumns.includes(column))
      .map((column) => header?.cells[column] || String(column + 1)),
    summary: summarize(table, header, facts),
  };
}
