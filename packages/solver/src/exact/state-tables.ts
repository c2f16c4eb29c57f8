import type { Allowance } from './allowance.js';

/** A state has two bits for each of 16 slots: whether the first and the second cover has the slot's item. */
export const SLOT_COUNT = 16;
const FIRST_COVER = 0x55555555;
const SECOND_COVER = FIRST_COVER << 1;

/** The rows from `start` to `end - 1`: each state that some set of options reaches, at its least overlap. */
export interface Table {
  readonly start: number;
  readonly end: number;
}

/** Masks over the bits of a state. */
export interface JoinRule {
  /** Items that must not be covered twice. The others are counted modulo 2. */
  readonly exclusive: number;
  /** Items with no options outside the two tables. They must equal `required`, and are then forgotten. */
  readonly finished: number;
  readonly required: number;
  /** How many items remain. */
  readonly width: number;
}

// A row's fields. A leaf holds the complement of its option in LEFT, and the covers that take it in RIGHT.
const STATE = 0;
const OVERLAP = 1;
const LEFT = 2;
const RIGHT = 3;
const FIELDS = 4;

const HASH_FACTOR = 0x9e3779b1 | 0;
/** The smaller table of a join is copied into lists, without a pause. */
const MAX_GROUPED_ROWS = 2 ** 20;
const STEPS_PER_ROW = 4;
const STEPS_PER_JOIN = 400;

/** All tables of one dynamic program, in one growing array. Each row names the two that it was made of. */
export class StateTables {
  private rows = new Int32Array(1024 * FIELDS);
  private rowCount = 0;
  /** Open addressing from a state to its row in the table being built. Older rows count as empty. */
  private rowByHash = new Int32Array(16).fill(-1);
  private hashBits = 4;

  /** Rows with an overlap of `cutoff` or more are dropped. */
  constructor(
    private readonly cutoff: number,
    private readonly maxRows: number,
  ) {}

  /** The table of no options. */
  unit(): Table {
    const { start } = this.leaf(0, 0, () => 0);
    return { start, end: start + 1 };
  }

  /** The four ways to use an option whose items have the bits `mask`. */
  leaf(option: number, mask: number, overlapOf: (uses: number) => number): Table {
    const start = this.rowCount;
    this.reserve(4);
    for (let covers = 0; covers < 4; covers++) {
      const state = mask & ((covers & 1 ? FIRST_COVER : 0) | (covers & 2 ? SECOND_COVER : 0));
      this.write(this.rowCount++, state, overlapOf((covers & 1) + (covers >> 1)), ~option, covers);
    }
    return { start, end: this.rowCount };
  }

  /** Undefined where the allowance or the memory limit does not suffice. */
  async join(small: Table, large: Table, rule: JoinRule, allowance: Allowance): Promise<Table | undefined> {
    if (small.end - small.start > MAX_GROUPED_ROWS) return undefined;
    const start = this.rowCount;
    // The small table's rows, as row, state and overlap, by the finished bits that they need in a partner.
    const partners = new Map<number, number[]>();
    for (let row = small.start; row < small.end; row++) {
      const state = this.rows[FIELDS * row + STATE];
      const needed = (state ^ rule.required) & rule.finished;
      let group = partners.get(needed);
      if (!group) partners.set(needed, (group = []));
      group.push(row, state, this.rows[FIELDS * row + OVERLAP]);
    }
    allowance.spend(STEPS_PER_JOIN + STEPS_PER_ROW * (small.end - small.start));
    this.resizeHash(start, Math.min(large.end - large.start, 4 ** rule.width));
    for (let row = large.start; row < large.end; row++) {
      const group = partners.get(this.rows[FIELDS * row + STATE] & rule.finished);
      if (!group) continue;
      const pairCount = group.length / 3;
      if (this.rowCount + pairCount > this.maxRows) return undefined;
      this.reserve(pairCount);
      const mostRows = this.rowCount - start + pairCount;
      if (2 * mostRows > 1 << this.hashBits) this.resizeHash(start, mostRows);
      const before = this.rowCount;
      this.combine(row, group, rule, start);
      const steps = pairCount + STEPS_PER_ROW * (1 + this.rowCount - before);
      if (allowance.spend(steps) && !(await allowance.proceed())) return undefined;
    }
    return { start, end: this.rowCount };
  }

  overlapAt(row: number): number {
    return this.rows[FIELDS * row + OVERLAP];
  }

  /** Adds the options that `root` was made of to the list of each cover that takes them. */
  collectOptions(root: number, optionLists: readonly number[][]): void {
    const pending = [root];
    for (let row = pending.pop(); row !== undefined; row = pending.pop()) {
      const left = this.rows[FIELDS * row + LEFT];
      const right = this.rows[FIELDS * row + RIGHT];
      if (left >= 0) pending.push(left, right);
      else for (const cover of [0, 1]) if (right & (1 << cover)) optionLists[cover].push(~left);
    }
  }

  private combine(row: number, group: number[], { exclusive, finished }: JoinRule, start: number): void {
    const { rows, rowByHash, cutoff, hashBits } = this;
    const ownState = rows[FIELDS * row + STATE];
    const ownOverlap = rows[FIELDS * row + OVERLAP];
    const taken = ownState & exclusive;
    const lastHash = (1 << hashBits) - 1;
    for (let index = 0; index < group.length; index += 3) {
      if (group[index + 1] & taken) continue;
      const overlap = ownOverlap + group[index + 2];
      if (overlap >= cutoff) continue;
      const state = (ownState ^ group[index + 1]) & ~finished;
      let hash = Math.imul(state, HASH_FACTOR) >>> (32 - hashBits);
      let found = rowByHash[hash];
      while (found >= start && rows[FIELDS * found + STATE] !== state) {
        hash = (hash + 1) & lastHash;
        found = rowByHash[hash];
      }
      if (found < start) found = rowByHash[hash] = this.rowCount++;
      else if (rows[FIELDS * found + OVERLAP] <= overlap) continue;
      this.write(found, state, overlap, row, group[index]);
    }
  }

  private write(row: number, state: number, overlap: number, left: number, right: number): void {
    const { rows } = this;
    rows[FIELDS * row + STATE] = state;
    rows[FIELDS * row + OVERLAP] = overlap;
    rows[FIELDS * row + LEFT] = left;
    rows[FIELDS * row + RIGHT] = right;
  }

  private reserve(extraRows: number): void {
    const needed = this.rowCount + extraRows;
    if (FIELDS * needed <= this.rows.length) return;
    const grown = new Int32Array(FIELDS * Math.max(needed, Math.min(4 * needed, this.maxRows)));
    grown.set(this.rows);
    this.rows = grown;
  }

  /** Makes room for `expectedRows` in the table that begins at `start`. */
  private resizeHash(start: number, expectedRows: number): void {
    this.hashBits = 33 - Math.clz32(expectedRows);
    const size = 1 << this.hashBits;
    if (size > this.rowByHash.length) this.rowByHash = new Int32Array(size).fill(-1);
    else if (this.rowCount > start) this.rowByHash.fill(-1, 0, size);
    for (let row = start; row < this.rowCount; row++) {
      let hash = Math.imul(this.rows[FIELDS * row + STATE], HASH_FACTOR) >>> (32 - this.hashBits);
      while (this.rowByHash[hash] >= start) hash = (hash + 1) & (size - 1);
      this.rowByHash[hash] = row;
    }
  }
}
