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
  /** Whether the memory has run out. The tables then mean nothing. */
  isFull = false;
  private readonly rows = new LeastLosses();

  /** Each table's least loss is moved to `floor`, which is thus a bound at all times. */
  constructor(
    private readonly space: Workspace,
    public floor: number,
    /** See `CoverModel`. */
    readonly sizes: Map<number, number>,
  ) {}

  /** Joins the tables, smallest first. An item that is not open elsewhere is finished with its last table. */
  *join(tables: readonly Table[], isOpen: (item: number) => boolean): Pausing<Table> {
    const { rows, sizes } = this;
    const { covers, losses, origins, meter } = this.space;
    const waiting = tables.toSorted((first, second) => second.states.length - first.states.length);
    const staysOpen = (item: number) => isOpen(item) || waiting.some(({ items }) => items.includes(item));
    let joined = (waiting.length > 1 && waiting.pop()) || NO_OPTIONS;
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [large, small] = next.states.length > joined.states.length ? [next, joined] : [joined, next];
      const pairing = new Pairing(large, small, staysOpen, sizes, covers);
      const bits = covers * pairing.items.length;
      const most = Math.min(large.states.length * small.states.length, 2 ** bits, MOST_STATES);
      rows.clear(most, bits);
      origins.reserve(most);
      const slack = losses.ofBest() - this.floor;
      const room = Math.min(MOST_STATES, MOST_ROWS - origins.rowCount) - small.states.length;
      for (let row = 0; row < large.states.length && !(this.isFull ||= rows.count > room); row++)
        if (meter.spend(pairing.combine(row, slack, rows, origins))) yield meter.pause();
      joined = this.finish(pairing);
    }
    return joined;
  }

  private finish({ items, current }: Pairing): Table {
    const { count } = this.rows;
    const { origins, meter } = this.space;
    const [states, losses] = [this.rows.states.slice(0, count), this.rows.losses.slice(0, count)];
    let least = Infinity;
    for (let row = 0; row < count; row++) least = Math.min(least, losses[row]);
    for (let row = 0; row < count; row++) losses[row] -= least;
    if (!this.isFull) this.space.losses.offerBound((this.floor += least));
    meter.spend(WORK_PER_JOIN + 2 * count);
    origins.rowCount += count;
    return { items, states, losses, firstRow: origins.rowCount - count, current };
  }
}
