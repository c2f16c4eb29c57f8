import { write } from '../frame/terminal.js';

const BYTES_PER_WRITE = 1 << 16;
/** In UTF-8. */
const MOST_BYTES_PER_CHARACTER = 3;
const LINE_BREAK = 10;

/** Gathers answers for standard output, as a write costs more than a small graph. None waits past a turn of the event loop. */
export class Printer {
  /** The bytes from `start` to `end` wait. Those before may still be on their way out. */
  private held = Buffer.allocUnsafe(BYTES_PER_WRITE);
  private start = 0;
  private end = 0;
  /** Set while the reader has not taken the last write. */
  private writing: Promise<void> | undefined;
  private timer: NodeJS.Immediate | undefined;

  /** `gathers` is false where the next answer may keep the event loop from turning for long. */
  constructor(private readonly gathers: boolean) {}

  /** Adds a line break. Where it returns a promise, the reader may be behind, and more should wait for it. */
  add(text: string | Uint8Array): Promise<void> | undefined {
    const isText = typeof text === 'string';
    const room = (isText ? MOST_BYTES_PER_CHARACTER : 1) * text.length + 1;
    if (this.end + room > this.held.length) {
      void this.flush();
      this.held = Buffer.allocUnsafe(Math.max(BYTES_PER_WRITE, Buffer.byteLength(text) + 1));
      this.start = this.end = 0;
    }
    if (!isText) this.held.set(text, this.end);
    this.end += isText ? this.held.write(text, this.end) : text.length;
    this.held[this.end++] = LINE_BREAK;
    if (!this.gathers) return this.flush();
    this.timer ??= setImmediate(() => void this.flush());
    return this.writing;
  }

  async flush(): Promise<void> {
    clearImmediate(this.timer);
    this.timer = undefined;
    if (this.start < this.end)
      this.writing = write(this.held.subarray(this.start, this.end)).then(() => (this.writing = undefined));
    this.start = this.end;
    await this.writing;
  }
}
