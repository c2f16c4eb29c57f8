import { STATE_BITS } from '@divmatch/diversity/internal';
import type { Random } from '@divmatch/graph';
import type { Pausing } from '../../portfolio/meter.js';
import type { Core } from './core.js';
import { Joiner } from './joiner.js';
import { Network } from './network.js';
import { LeastLosses, type Table } from './table.js';

/** The damage that is accepted to spare the narrowest of the wide bags. Each four times the states double it. */
const TOLERANCE = 0.01;
const SAMPLES = 192;

/** Two items of a table, by their places, and a guess how often it will matter to merge them. */
interface Candidate {
  readonly places: readonly number[];
  readonly damage: number;
}

/** Where covers have `gone` too often or too seldom, another row of `witness` makes up for it at `kept`. */
export interface Merge {
  readonly kept: number;
  readonly gone: number;
  readonly witness: Table;
}

/**
 * Eliminates all items of a core. Before a wide bag, two items nearby may be merged into one, of which a cover need
 * only meet the parity. Every true cover does that, so the least loss is a bound. A merge costs the bound nothing
 * where some table can cover either of the two items just as well as the other, so such pairs are sought.
 */
export class Relaxation {
  readonly merges: Merge[] = [];
  private readonly network: Network<Table>;
  private readonly joiner: Joiner;
  /** By the `losses` of a table, which stay the same when an item is renamed. */
  private readonly candidates = new WeakMap<Float64Array, Candidate>();
  private readonly rows = new LeastLosses();

  /** Bags of `rim` items or more are wide. */
  constructor(
    private readonly core: Core,
    private readonly rim: number,
    private readonly random: Random,
  ) {
    this.network = new Network(core.model.regions.length, rim - 1, core.space.meter);
    this.joiner = new Joiner(core.space, core.floor);
  }

  /** The tables that remain, each with its best row. Undefined where none beats the best matchings, or memory runs out. */
  *solve(tables: readonly Table[]): Pausing<Table[] | undefined> {
    const { network, joiner, rim } = this;
    const { covers, meter } = this.core.space;
    const earlierWork = meter.spent;
    for (const table of tables) network.add(table);
    for (let item = network.next(); !joiner.isFull && joiner.floor < Infinity; item = network.next()) {
      if (item === undefined) return network.closed;
      const bag = network.bagOf(item);
      const near = bag.length < rim ? [] : [...network.partsAt(item), ...network.partsNear(bag)];
      const untidy = this.rateAll(near);
      // The tolerance soars once this has taken longer than all that went before.
      const haste = (meter.spent / earlierWork - 1) ** 2;
      const tolerance =
        covers * bag.length > STATE_BITS
          ? Infinity
          : TOLERANCE * 2 ** ((covers * (bag.length - rim)) / 2 + haste);
      if (!untidy && this.mergeBest(near, tolerance)) continue;
      const parts = untidy ?? network.partsAt(item);
      network.remove(parts);
      network.add(yield* joiner.join(parts, network.has));
    }
    return undefined;
  }

  /** Finds a candidate in each table, unless one has an item twice or others within it. Those are to be joined first. */
  private rateAll(tables: Table[]): Table[] | undefined {
    const unrated = tables.filter(({ losses }) => !this.candidates.has(losses));
    for (const table of new Set(unrated.sort((first, second) => second.items.length - first.items.length))) {
      const isWithin = ({ items }: Table) => items.every((item) => table.items.includes(item));
      const within = [...this.network.partsNear(table.items).add(table)].filter(isWithin);
      if (within.length > 1 || new Set(table.items).size < table.items.length) return within;
      this.candidates.set(table.losses, this.candidateIn(table));
    }
    return undefined;
  }

  private candidateIn({ items, states, losses, current }: Table): Candidate {
    const { network, rows, random } = this;
    const {
      model: { regions },
      space,
    } = this.core;
    const {
      covers,
      meter,
      losses: { typical },
    } = space;
    const all = (1 << covers) - 1;
    rows.clear(states.length, covers * items.length);
    for (let row = 0; row < states.length; row++) rows.lower(states[row], losses[row]);
    const samples = Array.from({ length: SAMPLES }, () => {
      const [one, other] = [random.below(states.length), random.below(states.length)];
      return losses[one] < losses[other] ? one : other;
    });
    const harm = (from: number, to: number) => (to > from ? Math.min(1, (to - from) / typical) : 0);
    // Three tables could all cover a merged item.
    const crowding = items.map((item) =>
      network.countAt(item) > 2 && !this.joiner.sizes.has(item) ? TOLERANCE : 0,
    );
    let best: Candidate = { places: [], damage: Infinity };
    for (let first = 0; first < items.length; first++) {
      for (let second = 0; second < first; second++) {
        const both = (1 << (covers * first)) | (1 << (covers * second));
        let damage =
          crowding[first] + crowding[second] + Number(regions[items[first]] !== regions[items[second]]);
        for (let flip = 1; flip <= all; flip++)
          damage += harm(rows.lossOf(current ^ Math.imul(flip, both)), rows.lossOf(current));
        for (let sample = 0; sample < samples.length && damage < best.damage; sample++) {
          const row = samples[sample];
          damage +=
            harm(losses[row], rows.lossOf(states[row] ^ Math.imul(1 + (sample % all), both))) /
            samples.length;
        }
        if (damage < best.damage) best = { places: [first, second], damage };
      }
    }
    meter.spend(states.length + SAMPLES * (4 + items.length ** 2 / 2));
    return best;
  }

  /** Returns whether a candidate was within the tolerance. */
  private mergeBest(tables: readonly Table[], tolerance: number): boolean {
    const { network, candidates } = this;
    const { sizes } = this.joiner;
    const candidateOf = ({ losses }: Table) => candidates.get(losses) as Candidate;
    let witness: Table | undefined;
    for (const table of tables)
      if (candidateOf(table).damage < tolerance) [witness, tolerance] = [table, candidateOf(table).damage];
    this.core.space.meter.spend(50 * tables.length);
    if (!witness) return false;
    const sizeOf = (item: number) => sizes.get(item) ?? 1;
    const [gone, kept] = candidateOf(witness)
      .places.map((place) => witness.items[place])
      .sort((first, second) => sizeOf(first) - sizeOf(second));
    this.merges.push({ kept, gone, witness });
    sizes.set(kept, sizeOf(kept) + sizeOf(gone));
    const renamed = network.partsAt(gone);
    network.remove(renamed);
    for (const table of renamed) {
      if (table.items.includes(kept)) candidates.delete(table.losses);
      network.add({ ...table, items: table.items.map((item) => (item === gone ? kept : item)) });
    }
    return true;
  }
}
