import type { Pair } from '@divmatch/diversity';
import { decodeText, readLines, readMatchings } from '@divmatch/formats';
import { InputError } from '@divmatch/graph';
import { fileName, readBytes } from '../frame/input.js';
import { parseResults, type SavedResult } from './parse-results.js';
import { ResultStore } from './result-store.js';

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
  const results = new ResultStore(file);
  for await (const result of parseResults(readLines(Buffer.from(text), { file }), file)) results.add(result);
  return (index) => {
    const result = results.count === 1 ? results.at(0) : results.lastFor(index);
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
