import type { Table } from '../tables/read-table.js';
import type { TableRow } from '../tables/rows.js';
import { columnsOf, faultIn, isPersonHeading, isRoundHeading, parseRound } from './cells.js';
import type { Directory } from './directory.js';

/** A table with a column of rounds and columns of names: a history, absences or pins. */
export interface RoundTable {
  readonly header: TableRow | undefined;
  readonly rows: readonly TableRow[];
  readonly roundColumn: number;
  readonly nameColumns: readonly number[];
  readonly otherColumns: readonly number[];
}

export function readRoundTable(table: Table, directory: Directory, expected: string): RoundTable {
  const [first] = table.rows;
  const columns = columnsOf(table);
  const startsWithRound = (cell: string) => parseRound(cell.split(/[-–]/)[0].trim()) !== undefined;
  const isData = first?.cells.some((cell) => startsWithRound(cell) || directory.find(cell));
  const header = first && (first.cells.some(isRoundHeading) || !isData) ? first : undefined;
  const rows = table.rows.slice(header ? 1 : 0);
  if (rows.length === 0 && (!header || header.cells.some(isRoundHeading))) {
    return { header, rows, roundColumn: 0, nameColumns: [], otherColumns: [] };
  }
  const shareOf = (column: number, test: (cell: string) => unknown) => {
    const filled = rows.map(({ cells }) => cells[column]).filter(Boolean);
    return filled.filter(test).length / (filled.length || 1);
  };
  const isOnRoster = (cell: string) => directory.find(cell);

  let roundColumn = header?.cells.findIndex((cell) => /^rounds?$/i.test(cell)) ?? -1;
  if (roundColumn < 0) {
    const numeric = columns.filter((column) => shareOf(column, startsWithRound) > 0.5);
    const headed = numeric.filter((column) => header && isRoundHeading(header.cells[column]));
    const unlikeNames = numeric.filter((column) => shareOf(column, isOnRoster) < 0.5);
    const candidates = [headed, unlikeNames, numeric].find(({ length }) => length > 0) ?? [];
    if (candidates.length !== 1) {
      const cause =
        candidates.length === 0 ? 'no column holds round numbers' : 'several columns could be the round';
      throw faultIn(table, first, `${cause}; start the file with the header ${expected}`);
    }
    [roundColumn] = candidates;
  }

  const others = columns.filter((column) => column !== roundColumn);
  const headed = others.filter((column) => header && isPersonHeading(header.cells[column]));
  const nameCount = expected.split(',').length - 1;
  // Without a header, a column may name only people who have left.
  const worded = header
    ? []
    : others.filter((column) => shareOf(column, (cell) => /\p{L}/u.test(cell)) > 0.5);
  const holdsNames = (column: number) =>
    headed.includes(column) ||
    worded.slice(0, nameCount).includes(column) ||
    shareOf(column, isOnRoster) > 0.25;
  // Beside headed columns of names, a column such as "note" may well mention someone.
  const nameColumns = headed.length >= Math.min(2, nameCount) ? headed : others.filter(holdsNames);
  if (nameColumns.length === 0) {
    throw faultIn(table, rows[0] ?? first, `no column holds names from the roster; expected ${expected}`);
  }
  return {
    header,
    rows,
    roundColumn,
    nameColumns,
    otherColumns: others.filter((column) => !nameColumns.includes(column)),
  };
}

export function requireRound(table: Table, row: TableRow, cell: string): number {
  const round = parseRound(cell);
  if (round !== undefined) return round;
  throw faultIn(
    table,
    row,
    cell === '' ? 'the round is missing' : `the round "${cell}" is not a whole number`,
  );
}

export function ignoredColumns({ header, otherColumns }: RoundTable): string[] {
  return otherColumns.map((column) => `column ${header ? `"${header.cells[column]}"` : column + 1} ignored`);
}
