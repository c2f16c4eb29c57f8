import { fault, quoted } from '../messages.js';
import type { TableOptions } from '../options.js';

/** A spreadsheet's error value, such as #N/A, is a cell. */
export const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]{3,5}[!?])|%|\/\/)/;
export const SEPARATOR_LINE = /^"?sep=(.)"?[\s,;]*$/i;
/** Such as "name team" or "Student Class", but not "Student name" or "Name of pupil". */
const SPACED_HEADER =
  /^\s*("?(id|no|nr)\.?"? +"?name\b|"[^"]+" +["\p{L}]|name +(?!(list|of|and|surname|vorname)\b)\p{L}|(student|pupil|person|employee|member) +(class|team|group|department|email)\b)/iu;
const NAMED = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', space: ' ', spaces: ' ', none: '' }),
);

/** The delimiter that is given, declared or found. A space means any blanks; '' means one cell a line. */
export function chooseDelimiter(text: string, { delimiter, spaces = false }: TableOptions): string {
  if (delimiter !== undefined) {
    const character = NAMED.get(delimiter.toLowerCase()) ?? delimiter;
    if (character.length <= 1 && !/["\r\n]/.test(character)) return character;
    throw fault(
      `--delimiter takes one character, or comma, semicolon, tab, space or none, not ${quoted(delimiter)}`,
    );
  }
  const head = firstLines(text);
  const declared = SEPARATOR_LINE.exec(head[0] ?? '')?.[1];
  if (declared && declared !== '"') return declared;
  const lines = head
    .join('\n')
    .replace(/"[^"]*"/g, 'q')
    .split('\n');
  if (!spaces && /^(full )?names?$/i.test(head[0]?.trim() ?? '')) return '';

  // Ties go to the earlier candidate: a comma may also be a decimal mark, or part of a name.
  const candidates = ['\t', ';', ',', '|'].map((character) => ({
    character,
    holders: lines.filter((line) =>
      character === '\t' ? /(?<![,;\t])\t+(?![,;\t])/.test(line) : line.includes(character),
    ),
  }));
  const { character, holders } = candidates.reduce((best, next) =>
    next.holders.length > best.holders.length ? next : best,
  );
  if (!spaces) {
    const isSpacedHeader = (line: string, rank: number) =>
      SPACED_HEADER.test(line) && !lines.slice(rank).some((below) => /[,;\t|]/.test(below));
    if (head.slice(0, 2).some(isSpacedHeader)) return ' ';
    const isInHeader = holders[0] === lines[0] && /\bname\b/i.test(lines[0]);
    return isInHeader || holders.length * 2 > lines.length ? character : '';
  }
  const others = lines.filter((line) => !line.includes(character) && /\S\s+\S/.test(line));
  if (holders.length === 0 || holders.length < others.length) return ' ';
  const isDecimalMark = (line: string) => /^\s*[^\s,]+\s+[^\s,]+\s+[-+]?[\d.]+,\d+\s*$/.test(line);
  // networkx writes an edge's attributes as a Python dictionary after its two ends.
  const isInAttributes = (line: string) => /^[^\s,]+ [^\s,]+ \{/.test(line);
  if (character === ',' && holders.every((line) => isDecimalMark(line) || isInAttributes(line))) return ' ';
  return character === '\t' && mixesBlanks(lines, holders) ? ' ' : character;
}

/** Whether tabs and spaces both separate, as in a file typed by hand. */
function mixesBlanks(lines: readonly string[], withTabs: readonly string[]): boolean {
  const hasInnerSpace = (line: string) => /\S +\S/.test(line);
  if (lines.every((line) => /^[\d\s.+-]*$/.test(line))) return lines.some(hasInnerSpace);
  return !withTabs.some(hasInnerSpace) && lines.slice(lines.indexOf(withTabs[0])).some(hasInnerSpace);
}

function firstLines(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    if (line.trim() && !COMMENT.test(line) && lines.push(line.slice(0, 4096)) === 500) break;
  }
  return lines;
}
