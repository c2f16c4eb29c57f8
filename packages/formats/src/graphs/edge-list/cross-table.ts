import { fault, quoted } from '../../messages.js';
import type { ReadOptions } from '../../options.js';
import { headerKey, isHeaderWord, namedEnds, TOTAL, WEIGHT } from '../../tables/header-words.js';
import { isNumeric } from '../../tables/numbers.js';
import { filledCells, usedColumns, type RowSource, type TableRow } from '../../tables/rows.js';
import { EdgeCollector } from '../edge-collector.js';
import type { LoadedGraph } from '../loaded-graph.js';
import { VertexNames } from '../vertex-names.js';
import { weightReader } from './weight-reader.js';

/** Allows a pair without giving it a weight. */
const MARK = /^(x|yes|[✓✔×])$/i;

/** Whether the rows are a table with row and column names. Refuses a matrix that would pass for edges. */
export function isCrossTable(sample: readonly TableRow[], isSpaced: boolean): boolean {
  const [first, ...rest] = sample;
  if (rest.length === 0) return false;
  const [corner, second] = usedColumns(sample);
  const body = rest.flatMap(({ cells }) => cells.slice(corner + 1).filter(Boolean));
  const titles = filledCells(first);
  const namesEnds = (cells: string[]) =>
    /^(source|from)$/i.test(cells[0]) || (namedEnds(cells, []) && !body.every(isNumeric));
  if (!first.cells[corner]) {
    // Data frames save their row numbers under an empty title, before an ordinary edge list.
    const isIndexed = rest.every(
      ({ cells }, row) => Number(cells[corner]) === Number(rest[0].cells[corner]) + row,
    );
    const hasNames =
      titles.length > 1 && !isNumeric(rest[0].cells[second] || '0') && !MARK.test(rest[0].cells[second]);
    const hasWeight = titles.length === 3 && titles[2].length > 1 && WEIGHT.test(headerKey(titles[2]));
    return !namesEnds(titles) && !(isIndexed && (hasNames || hasWeight));
  }
  if (titles.length < 2 || !body.every(isNumeric)) return false;
  const rowNames = rest.map(({ cells }) => cells[corner] ?? '');
  const hasRowNames = !rowNames.some(isNumeric) && new Set(rowNames).size === rest.length;
  if (
    hasRowNames &&
    isSpaced &&
    !titles.some(isNumeric) &&
    rest.every(({ cells }) => cells.length === titles.length + 1)
  ) {
    return true;
  }
  const isEdgeHeader = isHeaderWord(titles[1]) || titles.some((cell) => WEIGHT.test(headerKey(cell)));
  if (hasRowNames && titles.length > 2 && !isEdgeHeader && !titles.slice(1, 3).some(isNumeric)) {
    throw fault(
      'is this a table with row and column names? Give --format table if so, or --format edges',
      first.line,
    );
  }
  const isSquare =
    sample.length > 2 && sample.every(({ cells }) => cells.length === sample.length && isNumeric(cells[0]));
  const isSymmetric = () =>
    sample.every(({ cells }, row) => cells.every((cell, column) => cell === sample[column].cells[row]));
  if (isSquare && (sample.length > 4 || (Number(first.cells[0]) === 0 && isSymmetric()))) {
    throw fault(
      'this looks like a matrix without names: add row and column names, or give --format edges',
      first.line,
    );
  }
  return false;
}

/** Rows against columns: a cell is the pair's weight, and an empty cell forbids the pair. */
export function readCrossTable(
  source: RowSource,
  sample: readonly TableRow[],
  options: ReadOptions,
  notes: string[],
): LoadedGraph {
  const [header, ...data] = sample;
  const [corner] = usedColumns(sample);
  const edges = new EdgeCollector(options, notes);
  const vertices = new VertexNames(options.names);
  const declare = (name: string, line: number, side: number) => {
    if (vertices.find(name, side) >= 0)
      throw fault(`two ${side ? 'columns' : 'rows'} are named ${quoted(name)}`, line);
    return vertices.vertexOf(name, line, side);
  };
  // Spaces cannot show an empty corner.
  const titles =
    source.delimiter === ' ' && data[0]?.cells.length > header.cells.length
      ? ['', ...header.cells]
      : header.cells;
  const totalLines = new Set<number>();
  for (const { cells, line } of source.rows()) {
    if (line === header.line) continue;
    if (!cells[corner]) throw fault('the row has no name', line);
    if (source.delimiter === ' ' && cells.length !== titles.length)
      throw fault('the row does not have a cell for each column', line);
    if (vertices.names.length > 0 && TOTAL.test(cells[corner])) totalLines.add(line);
    else declare(cells[corner], line, 0);
  }
  if (totalLines.size > 0)
    notes.push(`line ${[...totalLines].slice(0, 10).join(', ')} was skipped as a total`);
  const hasTotalColumn = titles.length > corner + 2 && TOTAL.test(titles[titles.length - 1]);
  if (hasTotalColumn) notes.push('the last column was skipped as a total');
  const totalColumn = hasTotalColumn ? titles.length - 1 : -1;
  const columnVertices = titles.map((name, column) =>
    name && column > corner && column !== totalColumn ? declare(name, header.line, 1) : -1,
  );
  const readWeight = weightReader(
    data.slice(0, 50).flatMap(({ cells }) => cells.slice(corner + 1)),
    source,
    options,
    edges,
    'a cell holds a weight, or nothing to forbid its pair',
  );
  let hasZero = false;
  for (const { cells, line } of source.rows()) {
    if (line === header.line || totalLines.has(line)) continue;
    const rowVertex = vertices.find(cells[corner]);
    for (let column = corner + 1; column < cells.length; column++) {
      if (cells[column] === '' || column === totalColumn) continue;
      if (!titles[column]) throw fault(`${quoted(cells[column])} stands in a column that has no name`, line);
      const weight = MARK.test(cells[column]) ? undefined : readWeight(cells[column], line);
      hasZero ||= weight === 0;
      edges.add(rowVertex, columnVertices[column], weight, line, 'undirected');
    }
  }
  if (hasZero) notes.push('a cell with 0 allows its pair, at weight 0: only an empty cell forbids it');
  vertices.checkLookalikes(notes);
  return edges.finish(
    `table of rows against columns (${source.format})`,
    ...vertices.twoSided(['row', 'column'], notes),
  );
}
