import { quoted } from '../messages.js';
import type { ReadOptions } from '../options.js';
import { checkVertexCount } from './loaded-graph.js';

const foldCase = (name: string) => name.toLowerCase().replace(/\s+/g, ' ');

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
  private readonly byName = [new Map<string, number>(), new Map<string, number>()];
  /** Vertex + 1 at 2 * number + side: most large files number their vertices, and a map is slower. */
  private byNumber = new Int32Array(64);

  constructor(private readonly letterCase?: ReadOptions['names']) {}

  /** The vertex of that name, or -1. */
  find(name: string, side = 0): number {
    const number = smallInteger(name);
    if (number >= 0) return (this.byNumber[2 * number + side] ?? 0) - 1;
    return this.byName[side].get(this.keyOf(name)) ?? -1;
  }

  vertexOf(name: string, line: number, side = 0): number {
    const known = this.find(name, side);
    if (known >= 0) return known;
    const vertex = checkVertexCount(this.names.push(name), line) - 1;
    this.sideOf.push(side);
    const slot = 2 * smallInteger(name) + side;
    if (slot < 0) {
      this.byName[side].set(this.keyOf(name), vertex);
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

  /** Notes the first two names that differ only in letter case or spacing. */
  noteLookalikes(notes: string[]): void {
    if (this.letterCase) return;
    for (const names of this.byName) {
      const unfolded = new Map<string, string>();
      for (const name of names.keys()) {
        const folded = foldCase(name);
        if (folded === name) continue;
        const twin = names.has(folded) ? folded : unfolded.get(folded);
        if (twin !== undefined) {
          notes.push(
            `${quoted(name)} and ${quoted(twin)} were read as two vertices: --names ignore-case joins them, --names exact confirms this`,
          );
          return;
        }
        unfolded.set(folded, name);
      }
    }
  }

  private keyOf(name: string): string {
    return this.letterCase === 'ignore-case' ? foldCase(name) : name;
  }
}
