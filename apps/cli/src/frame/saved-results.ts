import type { Pair } from '@divmatch/diversity';
import { decodeText, readMatchings } from '@divmatch/formats';
import { InputError, type InputLocation } from '@divmatch/graph';
import { fileName, readBytes } from './input.js';

export interface SavedResult {
  /** The graph it belongs to: its own `index`, or else its place in the file. */
  readonly index: number;
  readonly value: unknown;
  readonly location: InputLocation;
}

/** One JSON value a line, or a single one over many lines. */
function parseResults(text: string, file: string): SavedResult[] {
  const saved = (value: unknown, place: number, line?: number): SavedResult => {
    const { index = place } = (value ?? {}) as { index?: number };
    if (Number.isInteger(index) && index >= 0) return { index, value, location: { file, line } };
    throw new InputError('the index must be a whole number from 0', { file, line });
  };
  try {
    return [saved(JSON.parse(text), 0)];
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  const results: SavedResult[] = [];
  for (const [offset, line] of text.split(/\r\n?|\n/).entries()) {
    try {
      if (line.trim()) results.push(saved(JSON.parse(line), results.length, offset + 1));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const cause = 'this is not complete JSON; save results with --json or --out NAME.json';
      throw new InputError(cause, { file, line: offset + 1 });
    }
  }
  if (results.length === 0) throw new InputError('the file holds no result', { file });
  return results;
}

export async function readResults(path: string): Promise<SavedResult[]> {
  const file = fileName(path);
  return parseResults(await decodeText(await readBytes(path), { file }), file);
}

export type Matchings = Pair<string>[][];

/**
 * The matchings that `--from` gives for the graph of each index. The file holds saved results, a table
 * of pairs, or a JSON list of pairs or of matchings. A file with one set of matchings serves every graph.
 */
export async function readGivenMatchings(path: string): Promise<(index: number) => Matchings> {
  const file = fileName(path);
  const bytes = await readBytes(path);
  const isWorkbook = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  const text = isWorkbook ? '' : await decodeText(bytes, { file });
  if (!/^\s*(\{|\[\s*[[\]])/.test(text)) {
    const matchings = await readMatchings(bytes, { file });
    return () => matchings;
  }
  const results = parseResults(text, file);
  const byIndex = new Map(results.map((result) => [result.index, result]));
  return (index) => {
    const result = results.length === 1 ? results[0] : byIndex.get(index);
    if (!result) throw new InputError(`there is no result for graph ${index}`, { file });
    return matchingsIn(result);
  };
}

function matchingsIn({ value, location }: SavedResult): Matchings {
  const isName = (name: unknown) => typeof name === 'string' || typeof name === 'number';
  const isPair = (pair: unknown) => Array.isArray(pair) && pair.length === 2 && pair.every(isName);
  const isMatching = (pairs: unknown): pairs is unknown[][] => Array.isArray(pairs) && pairs.every(isPair);
  const { matchings, pairs, status } = (value ?? {}) as Record<string, unknown>;
  if (status === 'infeasible') return [];
  const found = matchings ?? pairs ?? value;
  const list: unknown = isMatching(found) ? [found] : found;
  if (!Array.isArray(list) || !list.every(isMatching)) {
    throw new InputError(
      'expected a saved result, or a list of pairs such as [["a","b"],["c","d"]]',
      location,
    );
  }
  return list.map((matching) => matching.map(([first, second]) => [String(first), String(second)]));
}
