import type { Pair, Solved } from '@divmatch/diversity';
import { jsonLine } from '../frame/json-line.js';

export const MOST_PATTERNED_VERTICES = 64;

/** Holds two matchings, the index and the closing brace. */
const ROOM = MOST_PATTERNED_VERTICES * '["10","11"],'.length + 32;
const [OPEN, CLOSE, COMMA, QUOTE, BRACE, ZERO] = Buffer.from('[],"}0');

/**
 * Writes what `jsonLine` would, but several times sooner, for the results of one question on small graphs whose
 * vertices are named by their numbers. Most of those differ in nothing but the value, the matchings and the index.
 */
export class LinePatterns {
  private readonly patterns = new Array<Pattern | undefined>(4 * (MOST_PATTERNED_VERTICES + 1));

  /** The line of `{ ...result, index }`, which the next call may write over. Undefined where no pattern fits. */
  lineOf(result: Solved<string>, index: number): Buffer | undefined {
    const key = keyOf(result);
    return key < 0 ? undefined : (this.patterns[key] ??= new Pattern(result)).fill(result.matchings, index);
  }
}

/**
 * A number that, with the question, settles all of the result but its matchings; or -1. The fields are counted,
 * so that one which is not known here rules a pattern out.
 */
function keyOf(result: Solved<string>): number {
  const { status, value, boundRestsOn, distances, distinctMatchings, answer, certificate } = result;
  const fits =
    status === 'optimal' &&
    Number.isInteger(value) &&
    value <= MOST_PATTERNED_VERTICES &&
    distances.length === 2 &&
    distances[0].length === 2 &&
    (boundRestsOn === 'certificate' || boundRestsOn === 'search') &&
    certificate?.scale === 1 &&
    certificate.basePrice === -1 &&
    certificate.prices.length + certificate.unusedEdges.length === 0 &&
    fieldCount(certificate) === 4 &&
    fieldCount(result) === 10 + (answer ? 1 : 0) + (distinctMatchings ? 1 : 0);
  return fits ? 4 * value + (boundRestsOn === 'search' ? 2 : 0) + (distinctMatchings ? 1 : 0) : -1;
}

function fieldCount(fields: object): number {
  let count = 0;
  for (const key in fields) if (key) count++;
  return count;
}

/** The line of a result, with gaps for the matchings and the index. */
class Pattern {
  /** Starts with the text before the matchings, which ends at `headLength`. */
  private readonly bytes: Buffer;
  private readonly headLength: number;
  /** The text between the matchings and the index. */
  private readonly tail: Buffer;
  /** The starts of `bytes`, by their length. */
  private readonly lines: (Buffer | undefined)[];

  constructor(result: Solved<string>) {
    const [before, after] = jsonLine({ ...result, matchings: 0 }).split('"matchings":0');
    const head = Buffer.from(`${before}"matchings":[`);
    this.headLength = head.length;
    this.tail = Buffer.from(`]${after.slice(0, -1)},"index":`);
    this.bytes = Buffer.concat([head], head.length + this.tail.length + ROOM);
    this.lines = new Array(this.bytes.length);
  }

  fill(matchings: readonly Pair<string>[][], index: number): Buffer {
    const { bytes, tail } = this;
    let end = writePairs(bytes, this.headLength, matchings[0]);
    bytes[end++] = COMMA;
    end = writePairs(bytes, end, matchings[1]);
    bytes.set(tail, end);
    end = writeNumber(bytes, end + tail.length, index);
    bytes[end++] = BRACE;
    return (this.lines[end] ??= bytes.subarray(0, end));
  }
}

// Each of these returns where what it wrote ends.

function writePairs(bytes: Buffer, start: number, pairs: readonly Pair<string>[]): number {
  let end = start;
  bytes[end++] = OPEN;
  for (let place = 0; place < pairs.length; place++) {
    if (place > 0) bytes[end++] = COMMA;
    for (let side = 0; side < 2; side++) {
      const name = pairs[place][side];
      bytes[end++] = side === 0 ? OPEN : COMMA;
      bytes[end++] = QUOTE;
      bytes[end++] = name.charCodeAt(0);
      if (name.length > 1) bytes[end++] = name.charCodeAt(1);
      bytes[end++] = QUOTE;
    }
    bytes[end++] = CLOSE;
  }
  bytes[end++] = CLOSE;
  return end;
}

function writeNumber(bytes: Buffer, start: number, whole: number): number {
  const tens = Math.floor(whole / 10);
  const last = tens > 0 ? writeNumber(bytes, start, tens) : start;
  bytes[last] = ZERO + (whole - 10 * tens);
  return last + 1;
}
