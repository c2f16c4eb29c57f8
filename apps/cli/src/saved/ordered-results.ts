import { stat } from 'node:fs/promises';
import { readLines } from '@divmatch/formats';
import { fileName, readChunks } from '../frame/input.js';
import { usesWeights } from '../frame/measure-module.js';
import { parseResults, type SavedResult } from './parse-results.js';
import { ResultStore } from './result-store.js';

interface OrderedResults {
  readonly count: number;
  /** Whether any of them depends on weights. */
  readonly weights: boolean;
  readonly results: AsyncGenerator<SavedResult>;
}

/** Saved results in the order of their graphs. A file in that order is read twice, and nothing is held. */
export async function openResults(path: string): Promise<OrderedResults> {
  const file = fileName(path);
  const read = () => parseResults(readLines(readChunks(path), { file }), file);
  let weights = false;
  const survey = ({ value }: SavedResult) => {
    weights ||= usesWeights((value as { problem?: object } | null)?.problem ?? {});
  };
  const countIfOrdered = async () => {
    let [count, lastIndex] = [0, 0];
    for await (const result of read()) {
      if (result.index < lastIndex) return undefined;
      survey(result);
      lastIndex = result.index;
      count++;
    }
    return count;
  };

  const canReread = path !== '-' && (await stat(path).catch(() => undefined))?.isFile();
  const count = canReread ? await countIfOrdered() : undefined;
  if (count !== undefined) return { count, weights, results: read() };
  const store = new ResultStore(file);
  for await (const result of read()) {
    survey(result);
    store.add(result);
  }
  return { count: store.count, weights, results: store.inOrder() };
}
