import type { Matching } from '@divmatch/diversity';
import type { Graph, Random } from '@divmatch/graph';
import type { Pausing } from '../../portfolio/meter.js';
import type { Core } from './core.js';
import { Joiner } from './joiner.js';
import { Network } from './network.js';
import { LeastLosses, type Table } from './table.js';

/** The damage that is accepted to spare a bag as wide as the core's rim. Four times the states double it. */
const TOLERANCE = 0.002;
const MOST_SAMPLES = 192;
const WORK_PER_SAMPLE = 4;
const WORK_PER_CANDIDATE = 15;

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
  /** By the first row of a table, which stays the same when an item is renamed. */
  private readonly candidates = new Map<number, Candidate>();
  private readonly rows = new LeastLosses();
  private readonly earlierWork: number;

  constructor(
    private readonly core: Core,
    private readonly random: Random,
  ) {
    this.network = new Network(core.model.regions.length, core.rim - 1, core.space.meter);
    this.joiner = new Joiner(core.space, core.floor, core.model.sizes.slice());
    this.earlierWork = core.space.meter.spent;
  }

  /** The least loss, once it is solved. */
  get floor(): number {
    return this.joiner.floor;
  }

  /**
   * The tables that remain, of one row each. A tie goes to what is nearest to the matchings. Undefined where nothing
   * beats the best matchings, or memory runs out.
   */
  *solve(graph: Graph, matchings: readonly Matching[]): Pausing<Table[] | undefined> {
    const { core, network, joiner } = this;
    for (const table of core.tablesNear(graph, matchings)) network.add(table);
    while (!joiner.isFull && joiner.floor < Infinity) {
      const item = network.next();
      if (item === undefined) return network.closed;
      yield* this.approach(item);
    }
    return undefined;
  }

  /** Eliminates the item, or takes one step to narrow its bag. */
  private approach(item: number): Pausing<void> {
    const { network } = this;
    const [bag, tables] = [network.bagOf(item), network.partsAt(item)];
    if (bag.length < this.core.rim) return this.join(tables);
    const near = tables.concat(network.partsNear(bag));
    const nested = this.rateAll(near);
    if (nested) return this.join(nested);
    const witness = this.leastDamaged(near, this.toleranceFor(bag));
    return witness ? this.merge(witness) : this.join(tables);
  }

  private toleranceFor(bag: readonly number[]): number {
    const { space, rim, mostWidth } = this.core;
    if (bag.length > mostWidth) return Infinity;
    // The tolerance soars once this has taken longer than all that went before.
    const haste = (space.meter.spent / this.earlierWork - 1) ** 2;
    return TOLERANCE * 2 ** ((space.losses.covers * (bag.length - rim)) / 2 + haste);
  }

  private *join(tables: readonly Table[]): Pausing<void> {
    this.network.remove(tables);
    this.network.add(yield* this.joiner.join(tables, this.network.has));
  }

  /** Finds a candidate in each table, unless one has others within its items. Joining those first lowers the damage. */
  private rateAll(tables: Table[]): Table[] | undefined {
    const unrated = tables.filter(({ firstRow }) => !this.candidates.has(firstRow));
    for (const table of new Set(unrated.sort((first, second) => second.items.length - first.items.length))) {
      const isWithin = (other: Table) =>
        other !== table && other.items.every((item) => table.items.includes(item));
      const nested = this.network.partsNear(table.items).filter(isWithin);
      if (nested.length > 0) return [...new Set(nested), table];
      this.candidates.set(table.firstRow, this.candidateIn(table));
    }
    return undefined;
  }

  private candidateIn({ items, states, losses, current }: Table): Candidate {
    const { rows, random } = this;
    const { model, space } = this.core;
    const { covers, typical } = space.losses;
    const all = (1 << covers) - 1;
    space.meter.spend(rows.clear(states.length, covers * items.length));
    for (let row = 0; row < states.length; row++) rows.lower(states[row], losses[row]);
    // The cheaper of two rows each time, since cheap rows are the likelier to be chosen.
    const samples: number[] = [];
    while (samples.length < Math.min(MOST_SAMPLES, all * states.length)) {
      const [one, other] = [random.below(states.length), random.below(states.length)];
      samples.push(losses[one] < losses[other] ? one : other);
    }
    const harm = (from: number, to: number) => (to > from ? Math.min(1, (to - from) / typical) : 0);
    let best: Candidate = { places: [], damage: Infinity };
    for (let first = 0; first < items.length; first++) {
      for (let second = 0; second < first; second++) {
        const both = (1 << (covers * first)) | (1 << (covers * second));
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
    space.meter.spend(
      states.length * rows.workPerLookup + samples.length * (WORK_PER_SAMPLE + items.length ** 2 / 2),
    );
    return best;
  }

  private leastDamaged(tables: readonly Table[], tolerance: number): Table | undefined {
    let witness: Table | undefined;
    for (const table of tables) {
      const { damage } = this.candidates.get(table.firstRow) as Candidate;
      if (damage < tolerance) [witness, tolerance] = [table, damage];
    }
    this.core.space.meter.spend(WORK_PER_CANDIDATE * tables.length);
    return witness;
  }

  private *merge(witness: Table): Pausing<void> {
    const { sizes } = this.joiner;
    const pair = (this.candidates.get(witness.firstRow) as Candidate).places.map(
      (place) => witness.items[place],
    );
    const [gone, kept] = pair.sort((first, second) => sizes[first] - sizes[second]);
    this.merges.push({ kept, gone, witness });
    sizes[kept] += sizes[gone];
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
