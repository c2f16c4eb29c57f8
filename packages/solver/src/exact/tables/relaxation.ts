import { STATE_BITS } from '@divmatch/diversity/internal';
import type { Random } from '@divmatch/graph';
import type { Pausing } from '../../portfolio/meter.js';
import type { Core } from './core.js';
import { Joiner } from './joiner.js';
import { Network } from './network.js';
import { LeastLosses, type Table } from './table.js';

/** The damage that is accepted to spare a bag as wide as the core's rim. Four times the states double it. */
const TOLERANCE = 0.002;
const MOST_SAMPLES = 192;

/** The places of two items in a table, and a guess how often it will matter that they are merged. */
interface Candidate {
  readonly places: readonly number[];
  readonly damage: number;
}

/** Where a cover has `gone` too often or too seldom, another row of `witness` evens that out at `kept`. */
export interface Merge {
  readonly kept: number;
  readonly gone: number;
  readonly witness: Table;
}

/**
 * Eliminates all items of a core. Before a wide bag, two items nearby may be merged into one, of which a cover need
 * only meet the parity. Every true cover does that, so the least loss is a bound. A merge costs the bound nothing
 * where some table can cover either of the two items as cheaply as the other, so such pairs are sought.
 */
export class Relaxation {
  readonly merges: Merge[] = [];
  private readonly network: Network<Table>;
  private readonly joiner: Joiner;
  /** By the `losses` of a table, which stay the same when an item is renamed. */
  private readonly candidates = new WeakMap<Float64Array, Candidate>();
  private readonly rows = new LeastLosses();

  constructor(
    private readonly core: Core,
    private readonly random: Random,
  ) {
    this.network = new Network(core.model.regions.length, core.rim - 1, core.space.meter);
    this.joiner = new Joiner(core.space, core.floor, new Map(core.model.sizes));
  }

  /** The tables that remain, of one row each. Undefined where nothing beats the best matchings, or memory runs out. */
  *solve(tables: readonly Table[]): Pausing<Table[] | undefined> {
    const { network, joiner } = this;
    const { covers, meter } = this.core.space;
    const earlierWork = meter.spent;
    for (const table of tables) network.add(table);
    for (let item = network.next(); !joiner.isFull && joiner.floor < Infinity; item = network.next()) {
      if (item === undefined) return network.closed;
      const bag = network.bagOf(item);
      const excess = bag.length - this.core.rim;
      const near = excess < 0 ? [] : [...network.partsAt(item), ...network.partsNear(bag)];
      // The tolerance soars once this has taken longer than all that went before.
      const haste = covers * bag.length > STATE_BITS ? Infinity : (meter.spent / earlierWork - 1) ** 2;
      const nested = this.rateAll(near);
      const witness = nested
        ? undefined
        : this.leastDamaged(near, TOLERANCE * 2 ** ((covers * excess) / 2 + haste));
      yield* witness ? this.merge(witness) : this.join(nested ?? network.partsAt(item));
    }
    return undefined;
  }

  private *join(tables: readonly Table[]): Pausing<void> {
    this.network.remove(tables);
    this.network.add(yield* this.joiner.join(tables, this.network.has));
  }

  /** Finds a candidate in each table, unless one has others within its items. Joining those first lowers the damage. */
  private rateAll(tables: Table[]): Table[] | undefined {
    const unrated = tables.filter(({ losses }) => !this.candidates.has(losses));
    for (const table of new Set(unrated.sort((first, second) => second.items.length - first.items.length))) {
      const isWithin = ({ items }: Table) => items.every((item) => table.items.includes(item));
      const nested = [...this.network.partsNear(table.items).add(table)].filter(isWithin);
      if (nested.length > 1) return nested;
      this.candidates.set(table.losses, this.candidateIn(table));
    }
    return undefined;
  }

  private candidateIn({ items, states, losses, current }: Table): Candidate {
    const { rows, random } = this;
    const { model, space } = this.core;
    const all = (1 << space.covers) - 1;
    rows.clear(states.length, space.covers * items.length);
    for (let row = 0; row < states.length; row++) rows.lower(states[row], losses[row]);
    const samples: number[] = [];
    while (samples.length < Math.min(MOST_SAMPLES, all * states.length)) {
      const [one, other] = [random.below(states.length), random.below(states.length)];
      samples.push(losses[one] < losses[other] ? one : other);
    }
    const harm = (from: number, to: number) =>
      to > from ? Math.min(1, (to - from) / space.losses.typical) : 0;
    let best: Candidate = { places: [], damage: Infinity };
    for (let first = 0; first < items.length; first++) {
      for (let second = 0; second < first; second++) {
        const both = (1 << (space.covers * first)) | (1 << (space.covers * second));
        const isAcross = model.regions[items[first]] !== model.regions[items[second]];
        let damage = Number(isAcross);
        // What the best matchings would gain by the merge, the bound is sure to lose.
        for (let flip = 1; flip <= all; flip++)
          damage += harm(rows.lossOf(current ^ Math.imul(flip, both)), rows.lossOf(current));
        for (let sample = 0; sample < samples.length && damage < best.damage; sample++) {
          const flipped = states[samples[sample]] ^ Math.imul(1 + (sample % all), both);
          damage += harm(losses[samples[sample]], rows.lossOf(flipped)) / samples.length;
        }
        if (damage < best.damage) best = { places: [first, second], damage };
      }
    }
    space.meter.spend(states.length + samples.length * (4 + items.length ** 2 / 2));
    return best;
  }

  private leastDamaged(tables: readonly Table[], tolerance: number): Table | undefined {
    let witness: Table | undefined;
    for (const table of tables) {
      const { damage } = this.candidates.get(table.losses) as Candidate;
      if (damage < tolerance) [witness, tolerance] = [table, damage];
    }
    this.core.space.meter.spend(50 * tables.length);
    return witness;
  }

  private *merge(witness: Table): Pausing<void> {
    const { sizes } = this.joiner;
    const sizeOf = (item: number) => sizes.get(item) ?? 1;
    const pair = (this.candidates.get(witness.losses) as Candidate).places.map(
      (place) => witness.items[place],
    );
    const [gone, kept] = pair.sort((first, second) => sizeOf(first) - sizeOf(second));
    this.merges.push({ kept, gone, witness });
    sizes.set(kept, sizeOf(kept) + sizeOf(gone));
    const old = this.network.partsAt(gone);
    const renamed = old.map((table) => ({
      ...table,
      items: table.items.map((item) => (item === gone ? kept : item)),
    }));
    this.network.remove(old);
    for (const table of renamed) this.network.add(table);
    for (const [index, { items }] of old.entries())
      if (items.includes(kept)) yield* this.join([renamed[index]]);
  }
}
