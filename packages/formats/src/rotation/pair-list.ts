import type { NamePair } from '@divmatch/rotation';
import { counted } from '../messages.js';
import { isHeaderWord } from '../tables/header-words.js';
import { isNumeric, writtenNumber } from '../tables/numbers.js';
import type { Table } from '../tables/read-table.js';
import type { TableRow } from '../tables/rows.js';
import { columnsOf, faultIn, fold, isPersonHeading, rowsBelow, summarize } from './cells.js';
import type { Directory } from './directory.js';

export interface PairListOptions {
  readonly isWeighted: boolean;
  readonly decimal?: 'point' | 'comma' | undefined;
}

const WEIGHT_HEADING = /\b(weight|score|preference|rating|points|priority|value)\b/;
const COST_HEADING = /\b(cost|distance|rank|penalty)\b/;

interface Entry {
  readonly row: TableRow;
  readonly names: readonly [string, string];
  readonly weight: string | undefined;
}

interface Listing {
  readonly header: TableRow | undefined;
  readonly entries: Entry[];
  readonly facts: string[];
  readonly lowerIsBetter: boolean;
}

/** Two names and perhaps a weight on each row, or a table with names along its top and side. */
export function readPairList(
  table: Table,
  directory: Directory,
  options: PairListOptions,
): { pairs: NamePair[]; summary: string } {
  const top = table.rows[0]?.cells ?? [];
  const isGrid =
    top.length > 2 && !directory.knows(top[0]) && top.slice(1).every((cell) => directory.knows(cell));
  const { header, entries, facts, lowerIsBetter } = isGrid
    ? listGrid(table)
    : listRows(table, directory, options);
  const pairs: NamePair[] = [];
  const seen = new Map<string, { line: number; weight: number | undefined }>();
  let skipped = 0;
  for (const { row, names, weight: cell } of entries) {
    const [first, second] = names.map((name) => directory.require(name, table, row));
    if (first === undefined || second === undefined) {
      skipped++;
      continue;
    }
    if (first === second) throw faultIn(table, row, `"${first}" is paired with themselves`);
    const weight =
      cell === undefined || !options.isWeighted ? undefined : parseWeight(table, row, cell, options);
    const key = JSON.stringify([first, second].sort());
    const twin = seen.get(key);
    if (twin && twin.weight !== weight) {
      throw faultIn(
        table,
        row,
        `"${first}" and "${second}" have another weight on line ${twin.line}; keep one`,
      );
    }
    if (twin) continue;
    seen.set(key, { line: row.line, weight });
    pairs.push(weight === undefined ? [first, second] : [first, second, lowerIsBetter ? -weight : weight]);
  }
  if (skipped > 0) facts.push(`${skipped} skipped for people who have left`);
  return { pairs, summary: summarize(table, header, [counted(pairs.length, 'pair'), ...facts]) };
}

function listGrid({ rows: [header, ...rows] }: Table): Listing {
  const entries = rows.flatMap((row) =>
    row.cells.flatMap((cell, column): Entry[] => {
      const names = [row.cells[0], header.cells[column]] as const;
      if (column === 0 || cell === '' || names[0] === names[1]) return [];
      return [{ row, names, weight: /^(x|y|yes)$/i.test(cell) ? '1' : cell }];
    }),
  );
  return { header, entries, facts: ['one pair for each filled cell'], lowerIsBetter: false };
}

function listRows(table: Table, directory: Directory, { isWeighted }: PairListOptions): Listing {
  const [first] = table.rows;
  const columns = columnsOf(table);
  if (columns.length === 1)
    throw faultIn(table, first, 'expected two names on each row, with a comma between them');
  // Two misspelt names must not pass for a header.
  const isMisspelt = (cell: string) =>
    !isHeaderWord(cell) && !isPersonHeading(cell) && cell.length > 2 && directory.suggest(cell);
  const header = first?.cells.some(
    (cell) => directory.knows(cell) || directory.resembles(cell) || isMisspelt(cell),
  )
    ? undefined
    : first;
  const rows = rowsBelow(table, header);
  const hits = columns.map((column) => rows.filter(({ cells }) => directory.knows(cells[column])).length);
  const likely = columns.filter((column) => hits[column] > rows.length / 2);
  const [left, right] =
    likely.length >= 2 ? likely : columns.toSorted((one, other) => hits[other] - hits[one]);
  const others = columns.filter((column) => column !== left && column !== right);

  const headingOf = (column: number) => fold(header?.cells[column] ?? '');
  const headed = others.filter((column) =>
    [WEIGHT_HEADING, COST_HEADING].some((words) => words.test(headingOf(column))),
  );
  const numeric = others.filter(
    (column) => column > Math.max(left, right) && rows.some(({ cells }) => isNumeric(cells[column])),
  );
  const candidates = isWeighted ? (headed.length > 0 ? headed : numeric) : [];
  if (candidates.length > 1)
    throw faultIn(table, first, 'several columns could be the weight; head only one "weight"');
  const weightColumn = candidates.at(0);
  const lowerIsBetter = weightColumn !== undefined && COST_HEADING.test(headingOf(weightColumn));
  const facts = others.map((column) => {
    const use =
      column !== weightColumn
        ? 'ignored'
        : `as the preference, ${lowerIsBetter ? 'lower' : 'higher'} being better`;
    return `column ${header ? `"${header.cells[column]}"` : column + 1} ${use}`;
  });
  const entries = rows.map((row): Entry => {
    const weight = weightColumn === undefined ? undefined : row.cells[weightColumn];
    return { row, names: [row.cells[left], row.cells[right]], weight };
  });
  return { header, entries, facts, lowerIsBetter };
}

function parseWeight(table: Table, row: TableRow, cell: string, { decimal }: PairListOptions): number {
  const marks = decimal ? [decimal] : (['point', 'comma'] as const);
  const readings = marks.map((mark) => writtenNumber(cell, mark)).filter(Number.isFinite);
  if (readings.length === 0) {
    throw faultIn(table, row, cell === '' ? 'the weight is missing' : `the weight "${cell}" is not a number`);
  }
  if (new Set(readings).size > 1 && (cell.includes(',') || table.format.includes('semicolons'))) {
    throw faultIn(
      table,
      row,
      `the weight "${cell}" has two readings; pass --decimal point or --decimal comma`,
    );
  }
  return readings[0];
}
