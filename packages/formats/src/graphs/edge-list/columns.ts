import { fault, quoted } from '../../messages.js';
import {
  BOOKKEEPING,
  GROUPING,
  headerKey,
  isHeaderWord,
  namedEnds,
  WEIGHT,
} from '../../tables/header-words.js';
import { isNumeric } from '../../tables/numbers.js';
import { usedColumns, type TableRow } from '../../tables/rows.js';

export interface Columns {
  readonly from: number;
  readonly to: number;
  readonly weight: number | undefined;
  /** Why the choice of the weight's column is only a guess. */
  readonly doubt?: string | undefined;
  /** The columns with content that play no part. */
  readonly ignored: readonly string[];
}

export function namedColumns(
  wanted: readonly string[],
  header: TableRow | undefined,
  data: readonly TableRow[],
): Columns {
  const titles = header?.cells ?? [];
  const width = Math.max(titles.length, ...data.map(({ cells }) => cells.length));
  const chosen = wanted.map((name) => {
    const title = name.trim().normalize('NFC');
    const number = /^\d+$/.test(title) ? Number(title) : 0;
    if (number >= 1 && number <= width) return number - 1;
    const column = titles.includes(title)
      ? titles.indexOf(title)
      : titles.findIndex((cell) => cell.toLowerCase() === title.toLowerCase());
    if (column >= 0) return column;
    const known = header ? titles.slice(0, 20).map(quoted).join(', ') : `1 to ${width}`;
    throw fault(`--columns names ${quoted(name)}, but the columns are ${known}`, (header ?? data[0]).line);
  });
  if (new Set(chosen).size < chosen.length) throw fault('--columns names one column twice');
  return { from: chosen[0], to: chosen[1], weight: chosen[2], ignored: [] };
}

export function guessColumns(
  header: TableRow | undefined,
  data: readonly TableRow[],
  isSpaced: boolean,
  needsWeights = false,
): Columns {
  const used = usedColumns(header ? [header, ...data] : data);
  const values = (column: number) => data.map(({ cells }) => cells[column]).filter(Boolean);
  const title = (column: number) => header?.cells[column] ?? '';
  const label = (column: number) => (title(column) ? quoted(title(column)) : String(column + 1));
  const isTitled = (words: RegExp) => (column: number) =>
    header !== undefined && words.test(headerKey(title(column)));

  let ends: number[] | undefined = header && namedEnds(header.cells, []);
  if (!ends && header) {
    const candidates = used.filter((column) => !isTitled(BOOKKEEPING)(column) && !isTitled(WEIGHT)(column));
    const roles = candidates.filter((column) => !isTitled(GROUPING)(column)).slice(0, 2);
    if (roles.length === 2 && roles.every((column) => isHeaderWord(title(column)))) ends = roles;
    else if (candidates.length >= 2) ends = candidates;
  }
  if (!ends && !isSpaced && used.length > 2 && data.length > 1) {
    const isRowNumber = values(used[0]).every((cell, row, cells) => Number(cell) === Number(cells[0]) + row);
    if (isRowNumber && used.slice(1, 3).every((column) => !values(column).some(isNumeric)))
      ends = used.slice(1);
  }
  const [from = 0, to = from + 1] = ends ?? used;
  if (isTitled(WEIGHT)(to) && title(to).length > 1) {
    throw fault(
      `column ${label(to)} holds weights, so a column of names is missing; --columns 1,2 overrides this`,
      header?.line,
    );
  }
  const others = used.filter((column) => column !== from && column !== to && (header || column > to));
  const titled = others.filter(isTitled(WEIGHT));
  const numeric = others.filter((column) => {
    const cells = values(column);
    if (!header) return column === others[0] ? isSpaced || cells.some(isNumeric) : cells.every(isNumeric);
    return (
      !isTitled(BOOKKEEPING)(column) &&
      !isHeaderWord(title(column)) &&
      cells.filter(isNumeric).length * 2 >= Math.max(1, cells.length)
    );
  });
  const exact = titled.filter(isTitled(/^weight$/));
  const candidates = [exact, titled, numeric].find((columns) => columns.length > 0) ?? [];
  // Without a header, a weight may still appear below the sample.
  const untitled = others.length === 0 ? to + 1 : needsWeights ? others[0] : undefined;
  const weight = candidates[0] ?? (header ? undefined : untitled);
  const ignored = used.filter((column) => column !== from && column !== to && column !== weight);

  const names = new Set([...values(from), ...values(to)]);
  const third = ignored.find((column) => values(column).some((cell) => names.has(cell) && !isNumeric(cell)));
  if (third !== undefined && !(header && namedEnds(header.cells, []))) {
    const line = data.find(({ cells }) => names.has(cells[third]))?.line;
    throw fault(
      `column ${label(third)} holds names too: say which two make an edge, as in --columns ${from + 1},${to + 1}`,
      line,
    );
  }
  const isInDoubt = candidates.length > 1 && (header !== undefined || !isSpaced);
  const doubt = `the columns ${candidates.slice(0, 5).map(label).join(' and ')} could each be the weight: choose as in --columns ${from + 1},${to + 1},${candidates[0] + 1}`;
  return { from, to, weight, doubt: isInDoubt ? doubt : undefined, ignored: ignored.map(label) };
}
