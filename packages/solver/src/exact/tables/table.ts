/**
 * What the covers can do with some options. A *state* has a bit for each item and cover, the first item's lowest,
 * which says whether the cover has the item. A row holds a state and its least loss.
 */
export interface Table {
  /** Those that the options share with others. */
  readonly items: readonly number[];
  readonly states: Int32Array;
  readonly losses: Float64Array;
  /** The number of its first row in `Origins`. The others follow. */
  readonly firstRow: number;
  /** The state of the best matchings, where that is known. */
  readonly current: number;
}

export const NO_OPTIONS: Table = {
  items: [],
  states: new Int32Array(1),
  losses: new Float64Array(1),
  firstRow: 0,
  current: 0,
};

/** The state with the bits of each item shifted to a new place. Bits that meet are XORed. */
export function move(state: number, shifts: readonly number[], covers: number): number {
  let moved = 0;
  for (let place = 0; place < shifts.length; place++, state >>= covers)
    moved ^= (state & ((1 << covers) - 1)) << shifts[place];
  return moved;
}

const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** Beyond so many bits of a hash, a look-up takes twice as long with four times the slots. */
const CACHED_BITS = 16;
/** In clearing them. */
const SLOTS_PER_WORK = 32;

/** The least loss of each state, in rows that are numbered as they come. Open addressing finds a state's row. */
export class LeastLosses {
  states = new Int32Array(0);
  losses = new Float64Array(0);
  count = 0;
  workPerLookup = 1;
  /** Each row plus 1. */
  private rowByHash = new Int32Array(0);
  private shift = 0;
  /** Whether each state has a slot of its own. */
  private isDirect = false;

  /** Forgets all rows, and makes room for `most` states of so many bits. Returns the work. */
  clear(most: number, bits: number): number {
    const hashBits = Math.max(1, Math.min(bits, 33 - Math.clz32(most)));
    if (2 ** hashBits > this.states.length) {
      this.states = new Int32Array(2 ** hashBits);
      this.losses = new Float64Array(2 ** hashBits);
      this.rowByHash = new Int32Array(2 ** hashBits);
    }
    this.rowByHash.fill(0, 0, 2 ** hashBits);
    this.shift = 32 - hashBits;
    this.isDirect = hashBits >= bits;
    this.count = 0;
    this.workPerLookup = 2 ** Math.max(0, (hashBits - CACHED_BITS) / 2);
    return 2 ** hashBits / SLOTS_PER_WORK;
  }

  /** Returns the state's row if this is its least loss so far, and otherwise -1. */
  lower(state: number, loss: number): number {
    const hash = this.hashOf(state);
    let row = this.rowByHash[hash] - 1;
    if (row < 0) {
      row = this.count++;
      this.rowByHash[hash] = this.count;
      this.states[row] = state;
    } else if (this.losses[row] <= loss) return -1;
    this.losses[row] = loss;
    return row;
  }

  lossOf(state: number): number {
    const found = this.rowByHash[this.hashOf(state)];
    return found ? this.losses[found - 1] : Infinity;
  }

  private hashOf(state: number): number {
    if (this.isDirect) return state;
    const { rowByHash, states, shift } = this;
    let hash = Math.imul(state, GOLDEN_RATIO) >>> shift;
    while (rowByHash[hash] && states[rowByHash[hash] - 1] !== state) hash = (hash + 1) & (-1 >>> shift);
    return hash;
  }
}
