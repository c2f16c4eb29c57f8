import type { Meter, Pausing } from '../../portfolio/meter.js';
import type { Losses } from './losses.js';
import type { Origins } from './origins.js';
import { Pairing } from './pairing.js';
import { LeastLosses, NO_OPTIONS, type Table } from './table.js';

/** A row's origin takes 8 bytes. */
const MOST_ROWS = 2 ** 25;
/** The most rows of one table, which take 50 bytes each while it is built. */
const MOST_STATES = 2 ** 22;
const WORK_PER_JOIN = 400;

/** What all tables of a piece share. */
export interface Workspace {
  readonly covers: number;
  readonly losses: Losses;
  readonly origins: Origins;
  readonly meter: Meter;
}

/** The joins of one dynamic program. Only rows that could beat the best matchings are kept. */
export class Joiner {
  /** For each merged item, how many it stands for. A cover need only meet that number's parity. */
  readonly sizes = new Map<number, number>();
  /** Whether the memory has run out. The tables then mean nothing. */
  isFull = false;
  private readonly rows = new LeastLosses();

  /** Each table's least loss is moved to `floor`, which is thus a bound at all times. */
  constructor(
    private readonly space: Workspace,
    public floor: number,
  ) {}

  /** Joins the tables, smallest first. An item that is not open elsewhere is finished with its last table. */
  *join(tables: readonly Table[], isOpen: (item: number) => boolean): Pausing<Table> {
    const waiting = tables.toSorted((first, second) => second.states.length - first.states.length);
    const staysOpen = (item: number) => isOpen(item) || waiting.some(({ items }) => items.includes(item));
    let joined = (waiting.length > 1 && waiting.pop()) || NO_OPTIONS;
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (next.states.length > joined.states.length) [joined, next] = [next, joined];
      joined = yield* this.joinTwo(joined, next, staysOpen);
    }
    return joined;
  }

  private *joinTwo(large: Table, small: Table, isOpen: (item: number) => boolean): Pausing<Table> {
    const { rows } = this;
    const { covers, losses, origins, meter } = this.space;
    const pairing = new Pairing(large, small, isOpen, this.sizes, covers);
    const { items } = pairing;
    const most = Math.min(
      large.states.length * small.states.length,
      2 ** (covers * items.length),
      MOST_STATES,
    );
    rows.clear(most, covers * items.length);
    origins.reserve(most);
    const slack = losses.ofBest() - this.floor;
    for (let row = 0; row < large.states.length && !this.isFull; row++) {
      this.isFull = rows.count + small.states.length > Math.min(MOST_STATES, MOST_ROWS - origins.rowCount);
      if (!this.isFull && meter.spend(pairing.combine(row, slack, rows, origins))) yield meter.pause();
    }
    const { count } = rows;
    let least = Infinity;
    for (let row = 0; row < count; row++) least = Math.min(least, rows.losses[row]);
    for (let row = 0; row < count; row++) rows.losses[row] -= least;
    if (!this.isFull) this.floor += least;
    losses.offerBound(this.floor);
    meter.spend(WORK_PER_JOIN + 2 * count);
    origins.rowCount += count;
    return {
      items,
      states: rows.states.slice(0, count),
      losses: rows.losses.slice(0, count),
      firstRow: origins.rowCount - count,
      current: pairing.current,
    };
  }
}
