import { MAX_FILE_BYTES } from '@divmatch/formats';
import { InputError, type InputLocation } from '@divmatch/graph';

export interface SavedResult {
  /** The graph it belongs to: its own `index`, or else its place in the file. */
  readonly index: number;
  readonly text: string;
  readonly value: unknown;
  readonly location: InputLocation;
}

const NOT_JSON = 'this is not complete JSON; save results with --json or --out NAME.json';

function parsed(text: string, place: number, location: InputLocation): SavedResult | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  const { index = place } = (value ?? {}) as { index?: number };
  if (Number.isInteger(index) && index >= 0) return { index, text, value, location };
  throw new InputError('the index must be a whole number from 0', location);
}

/** One JSON value a line, or a single one over many lines. */
export async function* parseResults(
  batches: AsyncIterable<string[]>,
  file: string,
): AsyncGenerator<SavedResult> {
  let [line, count] = [0, 0];
  let spread: { text: string; readonly location: InputLocation } | undefined;
  for await (const batch of batches) {
    const continued: string[] = [];
    for (const untrimmed of batch) {
      line++;
      const text = untrimmed.trim();
      if (text === '') continue;
      if (spread) {
        // A whole result on a line shows that the first line was damaged, not continued.
        if (untrimmed[0] === '{' && text.endsWith('}')) throw new InputError(NOT_JSON, spread.location);
        continued.push(`\n${text}`);
        continue;
      }
      const result = parsed(text, count++, { file, line });
      if (result) yield result;
      else if (count === 1 && /^[{[]/.test(text)) spread = { text, location: { file, line } };
      else throw new InputError(NOT_JSON, { file, line });
    }
    if (!spread) continue;
    const more = continued.join('');
    if (spread.text.length + more.length > MAX_FILE_BYTES) throw new InputError(NOT_JSON, spread.location);
    spread.text += more;
  }
  if (count === 0) throw new InputError('the file holds no result', { file });
  if (!spread) return;
  const result = parsed(spread.text, 0, spread.location);
  if (!result) throw new InputError(NOT_JSON, spread.location);
  yield result;
}
