import { lineAt } from '../../bytes/lines.js';
import { MAX_NESTING, NESTING_FAULT } from '../../limits.js';
import { fault, terminalSafe } from '../../messages.js';

const BATCH_CHARACTERS = 65_536;
const MAX_LIST_DEPTH = 2;

export interface JsonItem {
  readonly item: unknown;
  readonly index: number;
  readonly line: number;
}

export interface ParsedJson {
  /** Each outermost array, down to two objects deep, is a stand-in for `itemsOf`. */
  readonly value: unknown;
  itemsOf(standIn: readonly unknown[]): Generator<JsonItem, void>;
}

interface List {
  /** The offsets of its opening bracket, of the commas between its batches, and of its closing bracket. */
  readonly cuts: number[];
  /** The line on which each of its objects and arrays starts. */
  readonly itemLines: number[];
  readonly firstLine: number;
  lastLine: number;
}

/** JSON.parse, with a limit on nesting and with lines. Long lists are parsed a batch at a time, to spare memory. */
export function parseJson(text: string): ParsedJson {
  const lists = findLists(text);
  let [outline, copied] = ['', 0];
  lists.forEach(({ cuts, firstLine, lastLine }, number) => {
    outline += `${text.slice(copied, cuts[0] + 1)}${number}${'\n'.repeat(lastLine - firstLine)}`;
    copied = cuts[cuts.length - 1];
  });
  return {
    value: parsePiece(outline + text.slice(copied), () => 1),
    *itemsOf([number]) {
      const { cuts, itemLines, firstLine } = lists[number as number];
      let index = 0;
      for (let batch = 1; batch < cuts.length; batch++) {
        const piece = `[${text.slice(cuts[batch - 1] + 1, cuts[batch])}]`;
        for (const item of parsePiece(piece, () => lineAt(text, cuts[batch - 1])) as unknown[]) {
          yield { item, line: itemLines[index] ?? firstLine, index: index++ };
        }
      }
    },
  };
}

function parsePiece(text: string, firstLine: () => number): unknown {
  try {
    return JSON.parse(text);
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
    throw fault(`the JSON is damaged or cut off: ${cause}`, firstLine() + lineAt(text, offset) - 1);
  }
}

function findLists(text: string): List[] {
  const lists: List[] = [];
  let list: List | undefined;
  let [line, depth, itemDepth] = [1, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      for (index++; index < text.length && text[index] !== '"';) index += text[index] === '\\' ? 2 : 1;
    } else if (character === '\n') {
      line++;
    } else if (character === '[' || character === '{') {
      if (depth === itemDepth) list?.itemLines.push(line);
      if (!list && character === '[' && depth <= MAX_LIST_DEPTH) {
        list = { cuts: [index], itemLines: [], firstLine: line, lastLine: line };
        itemDepth = depth + 1;
      }
      if (++depth > MAX_NESTING) throw fault(NESTING_FAULT, line);
    } else if (character === ']' || character === '}') {
      if (--depth < 0) throw fault('the JSON is damaged: a bracket closes that was never opened', line);
      if (!list || depth >= itemDepth) continue;
      list.cuts.push(index);
      list.lastLine = line;
      lists.push(list);
      list = undefined;
    } else if (character === ',' && list && depth === itemDepth) {
      if (index - list.cuts[list.cuts.length - 1] > BATCH_CHARACTERS) list.cuts.push(index);
    }
  }
  if (depth > 0)
    throw fault(
      'the JSON is damaged or cut off: a bracket is never closed',
      lineAt(text, text.trimEnd().length),
    );
  return lists;
}
