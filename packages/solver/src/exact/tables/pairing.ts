import type { Origins } from './origins.js';
import { move, type LeastLosses, type Table } from './table.js';

/**
 * Finds the rows of two tables that fit together: no cover has a plain item twice, and each has the finished items
 * once, or a merged one with the parity of its size. States are laid out with the shared and the finished items in
 * the highest bits, and the small table is sorted by those, so that few pairs are tried in vain.
 */
export class Pairing {
  /** Those that stay open. */
  readonly items: number[];
  readonly current: number;
  /** Masks: the bits of the open items, those of the plain items, and what the bits of finished items must be. */
  private readonly open: number = 0;
  private readonly plain: number = 0;
  private readonly required: number = 0;
  private readonly largeShifts: number[];
  /** A state's key is its bits from `keyShift` on. The partners with a key begin at its entry in `starts`. */
  private readonly keyShift: number;
  private readonly starts: Int32Array;
  /** For each row of the small table: its state, then its number. */
  private readonly partners: Int32Array;

  constructor(
    private readonly large: Table,
    private readonly small: Table,
    isOpen: (item: number) => boolean,
    sizes: ReadonlyMap<number, number>,
    private readonly covers: number,
  ) {
    const [own, shared, finished]: number[][] = [[], [], []];
    for (const item of large.items.concat(small.items)) {
      const isShared = large.items.includes(item) && small.items.includes(item);
      const list = isOpen(item) ? (isShared ? shared : own) : finished;
      if (!list.includes(item)) list.push(item);
    }
    this.items = own.concat(shared);
    const bag = this.items.concat(finished);
    for (let place = 0; place < bag.length; place++) {
      const size = sizes.get(bag[place]) ?? 1;
      const bits = ((1 << covers) - 1) << (covers * place);
      if (size === 1) this.plain |= bits;
      if (place < this.items.length) this.open |= bits;
      else if (size % 2 === 1) this.required |= bits;
    }
    this.largeShifts = large.items.map((item) => covers * bag.indexOf(item));
    const smallShifts = small.items.map((item) => covers * bag.indexOf(item));
    this.current =
      (move(large.current, this.largeShifts, covers) ^ move(small.current, smallShifts, covers)) & this.open;

    // A counting sort, with two to four rows for each key.
    const { length } = small.states;
    const keyBits = Math.max(0, Math.min(covers * (bag.length - own.length), 30 - Math.clz32(length)));
    const keyShift = (this.keyShift = covers * bag.length - keyBits);
    const keyOf = (row: number) =>
      (move(small.states[row], smallShifts, covers) >>> keyShift) & ((1 << keyBits) - 1);
    const starts = (this.starts = new Int32Array((1 << keyBits) + 1));
    for (let row = 0; row < length; row++) starts[keyOf(row)] += 2;
    for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
    this.partners = new Int32Array(2 * length);
    for (let row = 0; row < length; row++) {
      const place = (starts[keyOf(row)] -= 2);
      this.partners[place] = move(small.states[row], smallShifts, covers);
      this.partners[place + 1] = row;
    }
  }

  /** Adds to `joined` what a row of the large table makes with its partners, below `slack`. Returns the work. */
  combine(row: number, slack: number, joined: LeastLosses, origins: Origins): number {
    const { large, small, open, keyShift, starts, partners } = this;
    const state = move(large.states[row], this.largeShifts, this.covers);
    const fixed = (state & this.plain) | ~open;
    const wanted = (state ^ this.required) & ~open;
    const keyMask = starts.length - 2;
    const free = (~fixed >>> keyShift) & keyMask;
    let work = 4;
    for (let subset = free; ; subset = (subset - 1) & free) {
      const key = ((wanted >>> keyShift) & keyMask) | subset;
      for (let place = starts[key], end = starts[key + 1]; place < end; place += 2, work++) {
        if ((partners[place] & fixed) !== wanted) continue;
        const partner = partners[place + 1];
        const loss = large.losses[row] + small.losses[partner];
        const lowered = loss < slack ? joined.lower((state ^ partners[place]) & open, loss) : -1;
        if (lowered >= 0)
          origins.set(origins.rowCount + lowered, large.firstRow + row, small.firstRow + partner);
      }
      if (subset === 0) return work;
    }
  }
}
