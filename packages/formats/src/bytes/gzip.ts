import { EXPANSION_FAULT, expandsTooFar, MAX_BYTES, SIZE_FAULT } from '../limits.js';
import { fault } from '../messages.js';

/** The bytes of a gzip file, which can be read to their end before they are unpacked. */
export class PackedChunks implements AsyncIterableIterator<Uint8Array> {
  private readonly ahead: Promise<IteratorResult<Uint8Array>>[] = [];
  private size = 0;
  /** The last four bytes so far, as a little-endian number: at the end, the unpacked size modulo 4 GB. */
  private statedSize = 0;

  constructor(private readonly source: AsyncGenerator<Uint8Array>) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Uint8Array>> {
    return this.ahead.shift() ?? this.pull();
  }

  return(): Promise<IteratorResult<Uint8Array>> {
    return this.source.return(undefined);
  }

  /** Refuses a file whose end states a size past the limit, without the seconds that unpacking it takes. */
  async checkStatedSize(): Promise<void> {
    for (let isDone = false; !isDone;) {
      const step = this.pull();
      this.ahead.push(step);
      isDone = (await step).done === true;
      if (this.size > MAX_BYTES) throw fault(SIZE_FAULT);
    }
    // A file that is cut off ends in any four bytes. Unpacking soon tells the fault of a small one.
    if (this.statedSize > MAX_BYTES && !expandsTooFar(this.size, MAX_BYTES)) {
      throw fault(`the gzip data is cut off, or ${SIZE_FAULT}`);
    }
  }

  private async pull(): Promise<IteratorResult<Uint8Array>> {
    const step = await this.source.next();
    if (step.done) return step;
    this.size += step.value.length;
    for (const byte of step.value.subarray(-4)) this.statedSize = (this.statedSize >>> 8) + byte * 2 ** 24;
    return step;
  }
}

export async function* gunzip(packed: PackedChunks): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let [packedBytes, unpackedBytes] = [0, 0];
  let sourceError: unknown;
  const ignore = () => undefined;
  // A failed write also fails the next read, which reports it.
  const feed = async () => {
    for await (const chunk of packed) {
      packedBytes += chunk.length;
      if (await writer.write(chunk as Uint8Array<ArrayBuffer>).catch(() => true)) return;
    }
    await writer.close().catch(ignore);
  };
  feed().catch((error: unknown) => {
    sourceError = error;
    return writer.abort(error).catch(ignore);
  });
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => {
        throw sourceError ?? fault('the gzip data is damaged or cut off');
      });
      if (done) return;
      unpackedBytes += value.length;
      if (expandsTooFar(packedBytes, unpackedBytes)) throw fault(EXPANSION_FAULT);
      yield value;
    }
  } finally {
    await reader.cancel().catch(ignore);
  }
}
