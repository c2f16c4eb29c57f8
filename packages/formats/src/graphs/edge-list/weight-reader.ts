import { fault, quoted } from '../../messages.js';
import type { ReadOptions } from '../../options.js';
import { plainNumber, writtenNumber, type DecimalMark } from '../../tables/numbers.js';
import type { RowSource } from '../../tables/rows.js';
import type { EdgeCollector } from '../edge-collector.js';

/** 1,234 and 1.234 are numbers under either decimal mark. */
const TWO_READINGS = /^[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads cells as weights. A cell with two readings follows the sample's other cells. */
export function weightReader(
  sample: readonly string[],
  source: RowSource,
  options: ReadOptions,
  edges: EdgeCollector,
  hint = source.delimiter === ' '
    ? 'a name with spaces needs quotes, and --columns 1,2 reads no weights'
    : '--columns chooses other columns',
) {
  const isOnly = (mark: DecimalMark, other: DecimalMark) =>
    sample.some(
      (cell) => Number.isNaN(writtenNumber(cell, other)) && !Number.isNaN(writtenNumber(cell, mark)),
    );
  const [hasPoint, hasComma] = [isOnly('point', 'comma'), isOnly('comma', 'point')];
  const known = options.decimal ?? (hasPoint === hasComma ? undefined : hasPoint ? 'point' : 'comma');
  // Semicolons between cells are the mark of countries in which a point groups thousands.
  const mayGroupByPoint = source.format !== 'xlsx' && (known ? known === 'comma' : source.delimiter === ';');

  return (cell: string, line: number): number => {
    const plain = plainNumber(cell);
    if (!Number.isNaN(plain) && !(mayGroupByPoint && TWO_READINGS.test(cell))) return plain;
    if (TWO_READINGS.test(cell) && !known) {
      edges.doubtWeights(
        `the weight ${quoted(cell)} has two readings: give --decimal point or --decimal comma`,
        line,
      );
    }
    const preferred = writtenNumber(cell, known ?? 'point');
    const weight = Number.isNaN(preferred)
      ? writtenNumber(cell, known === 'comma' ? 'point' : 'comma')
      : preferred;
    if (!Number.isNaN(weight)) return weight;
    throw fault(`the weight ${quoted(cell)} is not a number (${hint})`, line);
  };
}
