import { Lines, splitWords, tooWide } from '../bytes/lines.js';
import { MAX_COLUMNS } from '../limits.js';
import { fault, quoted } from '../messages.js';
import type { TableOptions } from '../options.js';
import { chooseDelimiter, COMMENT, SEPARATOR_LINE } from './delimiter.js';
import { unguard } from './formula-guard.js';
import type { RowSource, TableRow } from './rows.js';

const FORMAT_NAMES: Record<string, string> = {
  ',': 'CSV',
  ';': 'CSV with semicolons',
  '\t': 'TSV',
  ' ': 'space-separated',
  '': 'list',
};
const MAX_LINES_IN_ROW = 100;

/** Splits a row that has quotes, taking further lines while a quoted cell goes on. */
type QuotedSplitter = (text: string, lines: Lines) => string[];

export async function delimitedRows(
  rawText: string,
  options: TableOptions,
  notes: string[],
): Promise<RowSource> {
  const text = rawText.normalize('NFC');
  const delimiter = chooseDelimiter(text, options);
  const splitQuoted = text.includes('"') ? await quotedSplitter(delimiter) : undefined;
  let hasNotedComment = false;

  function* rows(): Generator<TableRow> {
    const lines = new Lines(text);
    let isFirst = true;
    for (let row = lines.next(); row !== undefined; row = lines.next()) {
      const line = lines.number;
      if (isFirst && SEPARATOR_LINE.test(row)) continue;
      if (row.charCodeAt(0) < 48 && COMMENT.test(row) && !(isFirst && isNumberColumn(row, delimiter))) {
        if (!hasNotedComment && /^\s*[#%][\p{L}\d]/u.test(row)) {
          notes.push(
            `line ${line}, ${quoted(row)}, was skipped as a comment: a name that starts so needs quotes`,
          );
          hasNotedComment = true;
        }
        continue;
      }
      const cells =
        splitQuoted && row.includes('"') ? splitQuoted(row, lines) : splitPlain(row, delimiter, line);
      if (cells.length > MAX_COLUMNS) throw tooWide(line);
      for (let column = 0; column < cells.length; column++) cells[column] = unguard(cells[column].trim());
      while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
      if (cells.length === 0) continue;
      isFirst = false;
      yield { line, cells };
    }
  }
  return { format: FORMAT_NAMES[delimiter] ?? `separated by ${quoted(delimiter)}`, delimiter, rows };
}

/** A header may call its column of row numbers "#". */
function isNumberColumn(row: string, delimiter: string): boolean {
  return /[,;]/.test(delimiter) && row.startsWith(`#${delimiter}`) && /\p{L}/u.test(row);
}

function splitPlain(row: string, delimiter: string, line: number): string[] {
  if (delimiter === '') return [row];
  if (delimiter !== ' ') return row.split(delimiter, MAX_COLUMNS + 1);
  const words = splitWords(row, line);
  return words.length > 2 ? withoutRemarks(words) : words;
}

/** Drops a comment after an edge, and takes the weight out of networkx's {'weight': 2}. */
function withoutRemarks(words: string[]): string[] {
  if (words[2][0] === '{') {
    const weight = /['"]weight['"]: (?:np\.\w+\()?([^,})]+)/.exec(words.join(' '))?.[1];
    return [words[0], words[1], weight ?? ''];
  }
  const comment = words.findIndex((word, index) => index >= 2 && word[0] === '#');
  return comment < 0 ? words : words.slice(0, comment);
}

async function quotedSplitter(delimiter: string): Promise<QuotedSplitter> {
  const { default: papa } = await import('papaparse');
  const separator = delimiter || '\0';
  const parser = new papa.Parser({ delimiter: separator, newline: '\n' });
  // The parser takes a quote for an opening one only at the very start of a cell.
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const paddedQuote = new RegExp(`(^|${escaped})[^\\S${escaped}]*("[^"]*(?:""[^"]*)*"?)`, 'g');
  return (firstLine, lines) => {
    const line = lines.number;
    for (let row = delimiter === ' ' ? firstLine.replaceAll('\t', ' ') : firstLine; ;) {
      const unpadded = /\s"/.test(row) ? row.replace(paddedQuote, '$1$2') : row;
      const { data, errors } = parser.parse(unpadded.trimEnd(), 0, false) as Papa.ParseResult<string[]>;
      if (errors.length === 0) {
        if (delimiter !== ' ') return data[0];
        const words = data[0].filter((word) => word !== '');
        return words.length > 2 ? withoutRemarks(words) : words;
      }
      if (errors[0].code === 'InvalidQuotes') {
        throw fault(
          'text follows a closing quote: a quote is missing, or one inside a cell is not doubled',
          line,
        );
      }
      const next = lines.next();
      if (next === undefined || lines.number - line >= MAX_LINES_IN_ROW) {
        throw fault('a quote opens here and is never closed: is the file cut off?', line);
      }
      row += `\n${next}`;
    }
  };
}
