import { MAX_COLUMNS } from '../limits.js';
import { fault } from '../messages.js';

/** Walks the lines of a text without splitting it. */
export class Lines {
  /** Of the line that `next` returned last, from 1. */
  number = 0;
  current = '';
  private offset = 0;

  constructor(private readonly text: string) {}

  next(): string | undefined {
    const { text, offset } = this;
    if (offset >= text.length) return undefined;
    const found = text.indexOf('\n', offset);
    const end = found < 0 ? text.length : found;
    this.offset = end + 1;
    this.number++;
    return (this.current = text.slice(offset, end));
  }

  /** Whether the line that `next` returned last ends the text, without a line end. */
  get isUnfinished(): boolean {
    return this.offset > this.text.length;
  }

  /** The words of the next line that has any and is no comment. */
  nextWords(comment: RegExp): string[] | undefined {
    for (let line = this.next(); line !== undefined; line = this.next()) {
      const words = splitWords(line, this.number);
      if (words.length > 0 && !comment.test(words[0])) return words;
    }
    return undefined;
  }
}

export const tooWide = (line: number) =>
  fault(`the row has more than ${MAX_COLUMNS} cells, which is the limit`, line);

/** Splits at runs of spaces, tabs and no-break spaces. */
export function splitWords(text: string, line: number): string[] {
  const words: string[] = [];
  for (let start = 0, index = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : 32;
    if (code !== 32 && code !== 9 && code !== 160) continue;
    if (index > start && words.push(text.slice(start, index)) > MAX_COLUMNS) throw tooWide(line);
    start = index + 1;
  }
  return words;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
  return line;
}
