import { requireOptions } from '@divmatch/graph/internal';
import { DECODE_OPTIONS, requireBytes } from '../arguments.js';
import { MAX_BYTES, SIZE_FAULT } from '../limits.js';
import { fault, inFile } from '../messages.js';
import type { DecodeOptions } from '../options.js';
import { open, type ByteSource, type Opened } from './chunks.js';
import { decodeHead, lenientDecoder } from './decode.js';

/** The lines of a text of any length, gzipped or not, in batches as they arrive. */
export async function* readLines(source: ByteSource, options: DecodeOptions = {}): AsyncGenerator<string[]> {
  requireBytes('readLines', 'source', source);
  requireOptions('readLines', options, DECODE_OPTIONS);
  try {
    const opened = await open(source);
    decodeHead(opened.head, options.encoding);
    yield* lineBatches(opened, options.encoding);
  } catch (error) {
    throw inFile(error, options.file);
  }
}

/** Lines that wait long outlive the young heap, which makes them dear to collect. */
const BYTES_PER_BATCH = 8192;

export async function* lineBatches(
  { head, chunks }: Opened,
  encoding: string | undefined,
): AsyncGenerator<string[]> {
  const decoder = lenientDecoder(head, encoding);
  let unfinished = '';
  let endedInReturn = false;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += BYTES_PER_BATCH) {
      const text = decoder.decode(chunk.subarray(start, start + BYTES_PER_BATCH), { stream: true });
      const lines = (endedInReturn && text[0] === '\n' ? text.slice(1) : text).split(
        text.includes('\r') ? /\r\n?|\n/ : '\n',
      );
      if (text) endedInReturn = text.endsWith('\r');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      if (unfinished.length > MAX_BYTES) throw fault(SIZE_FAULT);
      yield lines;
    }
  }
  yield [unfinished + decoder.decode()];
}
