import type { MatchResult, SolveResult } from '@divmatch/diversity';
import type { GraphEntry, LoadedGraph } from '@divmatch/formats';
import { resultLine, resultText } from '@divmatch/report';
import { jsonLine } from '../frame/json-line.js';
import { LinePatterns, MOST_PATTERNED_VERTICES } from './line-patterns.js';

export type Result = SolveResult<string> | MatchResult<string>;

export interface ReplyForm {
  readonly style: 'json' | 'line' | 'text';
  /** The most entries of a list that plain text shows. */
  readonly listLimit: number;
  readonly saveAs: 'json' | 'table' | undefined;
}

/** Results are turned into text where they are found: text is cheap to post between threads. */
export type Reply =
  | {
      /** Without a line break at its end. Bytes are good only until the next task starts. */
      readonly printed: string | Buffer;
      readonly json: string | undefined;
      readonly result: Result | undefined;
      /** In pieces, as a long proof would not fit one string. */
      readonly proof: readonly string[] | undefined;
      readonly notes: readonly string[];
    }
  | { readonly fault: string; readonly concernsEveryGraph: boolean };

/** Writes the replies to one question. */
export class ReplyWriter {
  private readonly patterns = new LinePatterns();

  constructor(private readonly form: ReplyForm) {}

  write(entry: GraphEntry, named: LoadedGraph, result: Result, proof: string[] | undefined): Reply {
    const { style, saveAs } = this.form;
    const json = style === 'json' || saveAs === 'json' ? this.jsonOf(result, entry, named) : '';
    return {
      printed: style === 'json' ? json : textOf(this.form, result, entry, named),
      json: saveAs === 'json' ? json.toString() : undefined,
      result: saveAs === 'table' ? withIndex(result, entry) : undefined,
      proof,
      notes: named.notes,
    };
  }

  private jsonOf(result: Result, entry: GraphEntry, { names }: LoadedGraph): string | Buffer {
    const isSmall = entry.encoded !== undefined && names.length <= MOST_PATTERNED_VERTICES;
    const patterned = isSmall && 'value' in result ? this.patterns.lineOf(result, entry.index) : undefined;
    return patterned ?? jsonLine(withIndex(result, entry));
  }
}

function textOf(
  { style, listLimit }: ReplyForm,
  result: Result,
  { index }: GraphEntry,
  { names }: LoadedGraph,
): string {
  return style === 'line'
    ? `graph ${index}: ${resultLine(result)}`
    : resultText(result, { names, listLimit }).replace(/\n$/, '');
}

/** Changes the result, as a spread would be slow. */
function withIndex(result: Result, { index }: GraphEntry): Result {
  return Object.assign(result, { index });
}
