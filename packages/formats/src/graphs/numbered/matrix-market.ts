import { Lines } from '../../bytes/lines.js';
import { fault } from '../../messages.js';
import type { ReadOptions } from '../../options.js';
import { EdgeCollector } from '../edge-collector.js';
import { checkVertexCount, lazyNames, twoSides, type LoadedGraph } from '../loaded-graph.js';
import { countFault, vertexIndex, weightField, wholeNumber } from './fields.js';

const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)\b/i;
const COMMENT = /^[%#]/;

/** A general matrix joins its rows to its columns; any other is the adjacency matrix of a graph. */
export function readMatrixMarket(text: string, options: ReadOptions, notes: string[]): LoadedGraph {
  const banner = BANNER.exec(text);
  if (!banner) throw fault('expected a first line like "%%MatrixMarket matrix coordinate real general"', 1);
  const [, layout, field, symmetry] = banner.map((word) => word.toLowerCase());
  const lines = new Lines(text);
  const size = lines.nextWords(COMMENT) ?? [];
  const count = (position: number, what: string) =>
    wholeNumber(size[position], `the number of ${what}`, lines.number);
  const [rowCount, columnCount] = [count(0, 'rows'), count(1, 'columns')];
  const [isGeneral, isDense] = [symmetry === 'general', layout === 'array'];
  if (!isGeneral && rowCount !== columnCount)
    throw fault(`a ${symmetry} matrix must be square`, lines.number);
  const columnOffset = isGeneral ? rowCount : 0;
  const vertexCount = checkVertexCount(columnOffset + columnCount, lines.number);
  const belowDiagonal = Number(symmetry === 'skew-symmetric');
  const denseCount = isGeneral
    ? rowCount * columnCount
    : (rowCount * (rowCount + 1)) / 2 - belowDiagonal * rowCount;
  const promised = isDense ? denseCount : count(2, 'entries');

  const edges = new EdgeCollector(options, notes);
  if (field === 'complex' || belowDiagonal) {
    edges.doubtWeights(`${belowDiagonal ? symmetry : field} entries give a pair no single weight`, 1);
  }
  let [found, row, column] = [0, belowDiagonal, 0];
  for (let words = lines.nextWords(COMMENT); words; words = lines.nextWords(COMMENT)) {
    const line = lines.number;
    if (++found > promised)
      throw fault(`there are more than the ${promised} entries that the header promises`, line);
    if (isDense) {
      if (words.length > (field === 'complex' ? 2 : 1)) throw fault('an array has one entry a line', line);
      const values = words.map((word) => entryValue(word, line));
      if (values.some((value) => value !== 0))
        edges.add(row, columnOffset + column, values[0], line, 'undirected');
      if (++row < rowCount) continue;
      column++;
      row = isGeneral ? 0 : column + belowDiagonal;
    } else {
      if (field !== 'pattern' && words.length > (field === 'complex' ? 4 : 3))
        throw fault(`the line has more than one ${field} entry`, line);
      const from = vertexIndex(words[0], rowCount, line, 'row');
      const to = columnOffset + vertexIndex(words[1], columnCount, line, 'column');
      edges.add(from, to, field === 'pattern' ? undefined : entryValue(words[2], line), line, 'undirected');
    }
  }
  if (found < promised) throw countFault(promised, found, 'entries', lines.number);
  const names = lazyNames(vertexCount, (vertex) => {
    if (!isGeneral) return String(vertex + 1);
    return vertex < rowCount ? `r${vertex + 1}` : `c${vertex - rowCount + 1}`;
  });
  if (!isGeneral) return edges.finish(`Matrix Market, ${symmetry}`, names);
  return edges.finish('Matrix Market, rows against columns', names, twoSides(rowCount, vertexCount));
}

/** Fortran writes exponents with a D. */
function entryValue(word: string | undefined, line: number): number {
  return weightField(word?.replace(/(?<=[\d.])d(?=[-+\d])/i, 'e'), line);
}
