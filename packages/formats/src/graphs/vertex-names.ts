import { LOOKALIKE_FLAGS, lookalikeKey } from '../lookalikes.js';
import { fault, quoted } from '../messages.js';
import type { ReadOptions } from '../options.js';
import { checkVertexCount } from './loaded-graph.js';
import { NameTable } from './name-table.js';

/** The value of a name such as "0" or "12" (not "012") of up to seven digits, or -1. */
function smallInteger(name: string): number {
  if (name.length === 0 || name.length > 7 || (name.length > 1 && name[0] === '0')) return -1;
  let value = 0;
  for (let index = 0; index < name.length; index++) {
    const digit = name.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Numbers vertices in the order in which they are first named. Each side has names of its own. */
export class VertexNames {
  readonly names: string[] = [];
  private readonly sideOf: number[] = [];
  private readonly firstLines: number[] = [];
  private readonly byName = [new NameTable(), new NameTable()];
  /** Vertex + 1 at 2 * number + side: most large files number their vertices, and hashing is slower. */
  private byNumber = new Int32Array(64);

  constructor(private readonly letterCase?: ReadOptions['names']) {}

  /** The vertex of that name, or -1. */
  find(name: string, side = 0): number {
    const key = this.keyOf(name);
    const number = smallInteger(key);
    if (number < 0) return this.byName[side].get(key);
    const slot = 2 * number + side;
    return slot < this.byNumber.length ? this.byNumber[slot] - 1 : -1;
  }

  /** Makes the next look-ups of these names faster. */
  prefetch(names: readonly string[], side = 0): void {
    this.byName[side].prefetch(names);
  }

  vertexOf(name: string, line: number, side = 0): number {
    const known = this.find(name, side);
    if (known >= 0) return known;
    const vertex = checkVertexCount(this.names.push(name), line) - 1;
    this.sideOf.push(side);
    this.firstLines.push(line);
    const key = this.keyOf(name);
    const slot = 2 * smallInteger(key) + side;
    if (slot < 0) {
      this.byName[side].add(key, vertex);
      return vertex;
    }
    if (slot >= this.byNumber.length) {
      const larger = new Int32Array(slot * 2);
      larger.set(this.byNumber);
      this.byNumber = larger;
    }
    this.byNumber[slot] = vertex + 1;
    return vertex;
  }

  /** The names, of which those that stand on both sides get their side's label; and the sides. */
  twoSided(labels: readonly [string, string], notes: string[]): [string[], Uint8Array] {
    let example: string | undefined;
    const names = this.names.map((name, vertex) => {
      const side = this.sideOf[vertex];
      if (this.find(name, 1 - side) < 0) return name;
      do name += ` (${labels[side]})`;
      while (this.find(name, 0) >= 0 || this.find(name, 1) >= 0);
      example ??= name;
      return name;
    });
    if (example) notes.push(`a name on both sides stands for two vertices, written like ${quoted(example)}`);
    return [names, Uint8Array.from(this.sideOf)];
  }

  /** Refuses two words that look alike, such as Ann and ann. Symbols such as A and a get a note. */
  checkLookalikes(notes: string[]): void {
    if (this.letterCase) return;
    const byKey = [new NameTable(), new NameTable()];
    let note: string | undefined;
    this.names.forEach((name, vertex) => {
      const key = lookalikeKey(name);
      if (key === name) return;
      const side = this.sideOf[vertex];
      const twin = Math.max(this.find(key, side), byKey[side].get(key));
      if (twin < 0) return byKey[side].add(key, vertex);
      const [first, second] = [Math.min(vertex, twin), Math.max(vertex, twin)];
      const likeness = `${quoted(this.names[second])} looks like ${quoted(this.names[first])} on line ${this.firstLines[first]}`;
      if (/\p{L}{2}/u.test(name)) throw fault(`${likeness}: ${LOOKALIKE_FLAGS}`, this.firstLines[second]);
      note ??= `${likeness}, but was read as another vertex: ${LOOKALIKE_FLAGS}`;
    });
    if (note) notes.push(note);
  }

  private keyOf(name: string): string {
    return this.letterCase === 'ignore-case' ? lookalikeKey(name) : name;
  }
}
