import { lineAt } from '../../bytes/lines.js';
import { MAX_NESTING, NESTING_FAULT } from '../../limits.js';
import { fault, terminalSafe } from '../../messages.js';

export interface ParsedJson {
  readonly value: unknown;
  /** The line of an item of the array under that key; the key of a top-level array is ''. */
  lineOf(key: string, index: number): number;
}

/** JSON.parse, with a limit on nesting and with lines for messages. */
export function parseJson(text: string): ParsedJson {
  const itemLines = scanItems(text);
  try {
    return { value: JSON.parse(text), lineOf: (key, index) => itemLines.get(key)?.[index] ?? 1 };
  } catch (error) {
    // Engines give a position, an excerpt around the fault, or neither.
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const excerpt = /"(.*)"(\.\.\.)? is not valid/s.exec(message)?.[1];
    const offset = position
      ? Number(position)
      : excerpt
        ? text.indexOf(excerpt) + excerpt.length / 2
        : text.trimEnd().length;
    const cause = terminalSafe(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ''));
    throw fault(`the JSON is damaged or cut off: ${cause}`, lineAt(text, offset));
  }
}

/** The lines on which objects and arrays start, inside each array near the top. */
function scanItems(text: string): Map<string, number[]> {
  const itemLines = new Map<string, number[]>();
  const open: (number[] | undefined)[] = [];
  let [line, keyStart, keyEnd] = [1, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      keyStart = ++index;
      while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
      keyEnd = index;
    } else if (character === '\n') {
      line++;
    } else if (character === '[' || character === '{') {
      const outer = open.at(-1);
      outer?.push(line);
      const items = character === '[' && !outer && open.length < 3 && !open[0] ? [] : undefined;
      if (items) itemLines.set(text.slice(keyStart, keyEnd), items);
      if (open.push(items) > MAX_NESTING) throw fault(NESTING_FAULT, line);
    } else if (character === ']' || character === '}') {
      open.pop();
    }
  }
  if (open.length > 0)
    throw fault(
      'the JSON is damaged or cut off: a bracket is never closed',
      lineAt(text, text.trimEnd().length),
    );
  return itemLines;
}
