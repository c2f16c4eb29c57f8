import { randomUUID } from 'node:crypto';
import { openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileFault } from '../frame/file-fault.js';
import type { SavedResult } from './parse-results.js';

const BYTES_IN_MEMORY = 2 ** 22;
const [INDEX, LINE, END, FIELD_COUNT] = [0, 1, 2, 3];

/** Sorts results by their graphs. Memory holds three numbers for each; their text goes to a temporary file. */
export class ResultStore {
  count = 0;
  private records = new Float64Array(FIELD_COUNT);
  private order: Uint32Array | undefined;
  private descriptor: number | undefined;
  private writtenBytes = 0;
  /** The text after `writtenBytes`. */
  private readonly recent = Buffer.allocUnsafe(BYTES_IN_MEMORY);

  constructor(private readonly file: string) {}

  add({ index, text, location }: SavedResult): void {
    const start = this.startOf(this.count);
    const end = start + Buffer.byteLength(text);
    if (end - this.writtenBytes <= BYTES_IN_MEMORY) this.recent.write(text, start - this.writtenBytes);
    else {
      this.write(this.recent.subarray(0, start - this.writtenBytes));
      this.write(text);
      this.writtenBytes = end;
    }
    if (this.count * FIELD_COUNT === this.records.length) {
      const larger = new Float64Array(2 * this.records.length);
      larger.set(this.records);
      this.records = larger;
    }
    this.records.set([index, location.line ?? 1, end], FIELD_COUNT * this.count++);
    this.order = undefined;
  }

  /** By rank in the order of graphs, and within a graph in the order of arrival. */
  at(rank: number): SavedResult {
    const record = this.sorted()[rank];
    const start = this.startOf(record);
    const bytes = Buffer.allocUnsafe(this.field(record, END) - start);
    if (start >= this.writtenBytes) this.recent.copy(bytes, 0, start - this.writtenBytes);
    else readSync(this.descriptor as number, bytes, 0, bytes.length, start);
    const text = bytes.toString();
    const location = { file: this.file, line: this.field(record, LINE) };
    return { index: this.field(record, INDEX), text, value: JSON.parse(text), location };
  }

  lastFor(index: number): SavedResult | undefined {
    const order = this.sorted();
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.field(order[middle], INDEX) <= index) low = middle + 1;
      else high = middle;
    }
    return low > 0 && this.field(order[low - 1], INDEX) === index ? this.at(low - 1) : undefined;
  }

  async *inOrder(): AsyncGenerator<SavedResult> {
    for (let rank = 0; rank < this.count; rank++) yield this.at(rank);
  }

  private field(record: number, field: number): number {
    return this.records[FIELD_COUNT * record + field];
  }

  private startOf(record: number): number {
    return record === 0 ? 0 : this.field(record - 1, END);
  }

  private sorted(): Uint32Array {
    return (this.order ??= new Uint32Array(this.count)
      .map((_, record) => record)
      .sort((first, second) => this.field(first, INDEX) - this.field(second, INDEX) || first - second));
  }

  private write(content: Uint8Array | string): void {
    try {
      if (this.descriptor === undefined) {
        const path = join(tmpdir(), `divmatch-${randomUUID()}`);
        this.descriptor = openSync(path, 'wx+', 0o600);
        // Without a name, the file goes with the process, however that ends.
        unlinkSync(path);
      }
      writeFileSync(this.descriptor, content);
    } catch (error) {
      throw fileFault(error, 'write', `a temporary file in ${tmpdir()} (TMPDIR chooses another folder)`);
    }
  }
}
