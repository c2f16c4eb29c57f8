import type { Layout } from './layout.js';
import type { Origins } from './origins.js';
import { move, type LeastLosses } from './table.js';

/** So many pairs are tried between two looks at the meter and at the memory. */
export const PAIRS_PER_STRETCH = 20_000;
/** To lay out a row's state. */
const WORK_PER_ROW = 3;
const WORK_PER_TRY = 0.5;

/**
 * Finds the rows of two tables that fit together: no cover has a plain item twice, and each has the finished items
 * once, or a merged one with the parity of its size. The small table is sorted by its *key*, the highest bits of its
 * states, so that few pairs are tried in vain. The arrays serve one join after another.
 */
export class Pairing {
  /** The next row of the large table. */
  row = 0;
  private keyShift = 0;
  private keyMask = 0;
  /** The partners with a key begin at its entry. */
  private starts = new Int32Array(0);
  /** For each row of the small table: its state, then its number. */
  private partners = new Int32Array(0);

  constructor(
    private readonly joined: LeastLosses,
    private readonly origins: Origins,
  ) {}

  /** A counting sort, with two to four rows for each key. Returns the work. */
  start({ small: { states }, smallShifts, covers, bitCount, decisiveBits }: Layout): number {
    if (2 * states.length >= this.partners.length) {
      this.partners = new Int32Array(4 * states.length + 2);
      this.starts = new Int32Array(states.length + 2);
    }
    const { starts, partners } = this;
    const keyBits = Math.max(0, Math.min(decisiveBits, 30 - Math.clz32(states.length)));
    const keyShift = (this.keyShift = bitCount - keyBits);
    const keyMask = (this.keyMask = (1 << keyBits) - 1);
    for (let key = 0; key <= keyMask + 1; key++) starts[key] = 0;
    for (let row = 0; row < states.length; row++)
      starts[(move(states[row], smallShifts, covers) >>> keyShift) & keyMask] += 2;
    for (let key = 0; key <= keyMask; key++) starts[key + 1] += starts[key];
    for (let row = 0; row < states.length; row++) {
      const state = move(states[row], smallShifts, covers);
      const place = (starts[(state >>> keyShift) & keyMask] -= 2);
      partners[place] = state;
      partners[place + 1] = row;
    }
    this.row = 0;
    return 2 * WORK_PER_ROW * states.length;
  }

  /** Adds to `joined` what the next rows of the large table make with their partners, below `slack`. Returns the work. */
  combine({ large, small, largeShifts, covers, open, plain, required }: Layout, slack: number): number {
    const { keyShift, keyMask, starts, partners, joined, origins } = this;
    const firstRow = this.row;
    let row = firstRow;
    let tried = 0;
    let fitting = 0;
    for (; row < large.states.length && tried < PAIRS_PER_STRETCH; row++) {
      const state = move(large.states[row], largeShifts, covers);
      // A partner fits if it has the `wanted` values in the `fixed` bits. Its key can vary in the `free` ones.
      const fixed = (state & plain) | ~open;
      const wanted = (state ^ required) & ~open;
      const free = (~fixed >>> keyShift) & keyMask;
      let subset = 0;
      do {
        const key = ((wanted >>> keyShift) & keyMask) | subset;
        for (let place = starts[key], end = starts[key + 1]; place < end; place += 2, tried++) {
          if ((partners[place] & fixed) !== wanted) continue;
          const partner = partners[place + 1];
          const loss = large.losses[row] + small.losses[partner];
          const lowered = loss < slack ? joined.lower((state ^ partners[place]) & open, loss) : -1;
          if (lowered >= 0)
            origins.set(origins.rowCount + lowered, large.firstRow + row, small.firstRow + partner);
          fitting++;
        }
        tried++;
        subset = (subset - free) & free;
      } while (subset !== 0);
    }
    this.row = row;
    return WORK_PER_ROW * (row - firstRow) + WORK_PER_TRY * tried + fitting * joined.workPerLookup;
  }
}
