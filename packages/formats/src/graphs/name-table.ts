/** Each entry of `entries` is the value and the name's length, in two halves each, then the name. */
const ENTRY_HEAD = 4;
const CACHED_NAMES = 10_000;
/** Unforeseeable, so that no file can be built to collide. Only speed depends on it. */
const SEED = Math.floor(Math.random() * 2 ** 32) | 0;

function hashOf(name: string): number {
  let hash = SEED;
  for (let index = 0; index < name.length; index++) {
    hash = Math.imul(hash ^ name.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * A map from names to whole numbers, by linear probing. A look-up touches two places in memory; a Map
 * follows several pointers, which takes most of the reading time once there are a million names.
 */
export class NameTable {
  /** Pairs of a hash and an offset into `entries`. The offset 0 marks a free slot. */
  private slots = new Int32Array(32);
  private entries = new Uint16Array(32);
  private entriesEnd = 1;
  private size = 0;

  /** The name's value, or -1. */
  get(name: string): number {
    const { slots, entries } = this;
    const hash = hashOf(name);
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const offset = slots[slot + 1];
      if (slots[slot] !== hash || ((entries[offset + 2] << 16) | entries[offset + 3]) !== name.length)
        continue;
      let index = 0;
      while (index < name.length && entries[offset + ENTRY_HEAD + index] === name.charCodeAt(index)) index++;
      if (index === name.length) return (entries[offset] << 16) | entries[offset + 1];
    }
    return -1;
  }

  /** Draws the names' places into the cache. Its loads overlap, where those of `get` wait for each other. */
  prefetch(names: readonly string[]): void {
    const { slots, entries } = this;
    if (this.size < CACHED_NAMES) return;
    const places = names.map((name) => hashOf(name) & (slots.length - 2));
    for (let index = 0; index < places.length; index++) places[index] = slots[places[index] + 1];
    // Entry 0 is unused. Storing into it keeps the compiler from dropping the loads.
    let touched = 0;
    for (let index = 0; index < places.length; index++) touched ^= entries[places[index]];
    entries[0] = touched;
  }

  /** The name must be new. */
  add(name: string, value: number): void {
    const offset = this.entriesEnd;
    this.entriesEnd += ENTRY_HEAD + name.length;
    if (this.entriesEnd > this.entries.length) {
      const larger = new Uint16Array(this.entriesEnd * 2);
      larger.set(this.entries);
      this.entries = larger;
    }
    const { entries, slots } = this;
    entries[offset] = value >>> 16;
    entries[offset + 1] = value;
    entries[offset + 2] = name.length >>> 16;
    entries[offset + 3] = name.length;
    for (let index = 0; index < name.length; index++)
      entries[offset + ENTRY_HEAD + index] = name.charCodeAt(index);
    if (++this.size * 4 > slots.length) {
      this.slots = new Int32Array(slots.length * 2);
      for (let slot = 0; slot < slots.length; slot += 2)
        if (slots[slot + 1]) this.place(slots[slot], slots[slot + 1]);
    }
    this.place(hashOf(name), offset);
  }

  private place(hash: number, offset: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = offset;
  }
}
