import type { Meter, Pausing } from '../../portfolio/meter.js';
import { Layout } from './layout.js';
import type { Losses } from './losses.js';
import type { Origins } from './origins.js';
import { Pairing, PAIRS_PER_STRETCH } from './pairing.js';
import { LeastLosses, NO_OPTIONS, type Table } from './table.js';

/** A row's origin takes 8 bytes. */
const MOST_ROWS = 2 ** 25;
/** The most rows of one table, which take 50 bytes each while it is built. */
const MOST_STATES = 2 ** 22;
const WORK_PER_JOIN = 400;

/** What all tables of a piece share. */
export interface Workspace {
  readonly losses: Losses;
  readonly origins: Origins;
  readonly meter: Meter;
}

/** The joins of one dynamic program. Only rows that could beat the best matchings are kept. */
export class Joiner {
  /** Whether the memory has run out. The tables then mean nothing. */
  isFull = false;
  private readonly rows = new LeastLosses();
  private readonly pairing: Pairing;

  /** Each table's least loss is moved to `floor`, which is thus a bound at all times. */
  constructor(
    private readonly space: Workspace,
    public floor: number,
    /** See `CoverModel`. */
    readonly sizes: Int32Array,
  ) {
    this.pairing = new Pairing(this.rows, space.origins);
  }

  /** Joins the tables, smallest first. An item that is not open elsewhere is finished with its last table. */
  *join(tables: readonly Table[], isOpen: (item: number) => boolean): Pausing<Table> {
    const { rows, pairing, sizes } = this;
    const { losses, origins, meter } = this.space;
    const waiting = tables.toSorted((first, second) => second.states.length - first.states.length);
    const staysOpen = (item: number) => isOpen(item) || waiting.some(({ items }) => items.includes(item));
    let joined = (waiting.length > 1 && waiting.pop()) || NO_OPTIONS;
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [large, small] = next.states.length > joined.states.length ? [next, joined] : [joined, next];
      const layout = new Layout(large, small, staysOpen, sizes, losses.covers);
      const bits = losses.covers * layout.items.length;
      const most = Math.min(large.states.length * small.states.length, 2 ** bits, MOST_STATES);
      origins.reserve(most);
      meter.spend(WORK_PER_JOIN + rows.clear(most, bits) + pairing.start(layout));
      const slack = losses.ofBest() - this.floor;
      // One more stretch must fit, whose last row may take all partners.
      const room =
        Math.min(MOST_STATES, MOST_ROWS - origins.rowCount) - PAIRS_PER_STRETCH - small.states.length;
      while (pairing.row < large.states.length && !(this.isFull ||= rows.count > room))
        if (meter.spend(pairing.combine(layout, slack))) yield meter.pause();
      joined = this.finish(layout);
    }
    return joined;
  }

  private finish({ items, current }: Layout): Table {
    const { rows } = this;
    const { count } = rows;
    const { origins, meter } = this.space;
    let least = Infinity;
    for (let row = 0; row < count; row++) least = Math.min(least, rows.losses[row]);
    const [states, losses] = [new Int32Array(count), new Float64Array(count)];
    for (let row = 0; row < count; row++) {
      states[row] = rows.states[row];
      losses[row] = rows.losses[row] - least;
    }
    if (!this.isFull) this.space.losses.offerBound((this.floor += least));
    meter.spend(2 * count);
    origins.rowCount += count;
    return { items, states, losses, firstRow: origins.rowCount - count, current };
  }
}
