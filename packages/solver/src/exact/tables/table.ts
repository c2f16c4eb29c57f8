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
  for (let place = 0; place < shifts.length; place++, state >>>= covers)
    moved ^= (state & ((1 << covers) - 1)) << shifts[place];
  return moved;
}

const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** The least loss of each state, in rows that are numbered as they come. Open addressing finds a state's row. */
export class LeastLosses {
  states = new Int32Array(0);
  losses = new Float64Array(0);
  count = 0;
  /** Each row plus 1. */
  private rowByHash = new Int32Array(0);
  private shift = 0;
  private factor = 0;

  /** Forgets all rows, and makes room for `most` states of so many bits. Where all states fit, none collide. */
  clear(most: number, bits: number): void {
    const hashBits = Math.max(1, Math.min(bits, 33 - Math.clz32(most)));
    if (2 ** hashBits > this.states.length) {
      this.states = new Int32Array(2 ** hashBits);
      this.losses = new Float64Array(2 ** hashBits);
      this.rowByHash = new Int32Array(2 ** hashBits);
    }
    this.rowByHash.fill(0, 0, 2 ** hashBits);
    this.shift = 32 - hashBits;
    this.factor = hashBits >= bits ? 1 << this.shift : GOLDEN_RATIO;
    this.count = 0;
  }

  /** Returns the state's row if this is its least loss so far, and otherwise -1. */
  lower(state: number, loss: number): number {
    const row = (this.rowByHash[this.hashOf(state)] ||= this.count + 1) - 1;
    if (row === this.count) this.states[this.count++] = state;
    else if (this.losses[row] <= loss) return -1;
    this.losses[row] = loss;
    return row;
  }

  lossOf(state: number): number {
    const found = this.rowByHash[this.hashOf(state)];
    return found ? this.losses[found - 1] : Infinity;
  }

  private hashOf(state: number): number {
    const { rowByHash, states, shift } = this;
    let hash = Math.imul(state, this.factor) >>> shift;
    while (rowByHash[hash] && states[rowByHash[hash] - 1] !== state) hash = (hash + 1) & (-1 >>> shift);
    return hash;
  }
}
