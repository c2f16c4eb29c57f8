import type { Matching } from '@divmatch/diversity';
import { STATE_BITS } from '@divmatch/diversity/internal';
import type { Graph } from '@divmatch/graph';
import { Meter, type Pausing } from '../../portfolio/meter.js';
import { bitCount } from '../bit-count.js';
import { NO_EDGE, takersIn, type CoverModel } from './cover-model.js';
import { Joiner, type Workspace } from './joiner.js';
import type { Losses } from './losses.js';
import { Network } from './network.js';
import { Origins } from './origins.js';
import type { Table } from './table.js';

/** Options that have been joined for good. The table of a single one is made when it is needed. */
interface Block {
  readonly items: readonly number[];
  readonly options: readonly number[];
  readonly table?: Table;
}

/** A block, or a join that is only planned, with the size of the widest bag up to there. */
type Plan =
  Block | { readonly items: readonly number[]; readonly parts: readonly Plan[]; readonly width: number };

/** How far the rim lies below the width, and how far above it the bags may go where that solves the whole model. */
const MARGIN = 2;

const isClosed = ({ items }: Plan) => items.length === 0;

/** A model whose narrow parts have been solved once, exactly, so that only the rest is left to relax. */
export class Core {
  /** The loss that has been taken out of the tables. */
  floor = 0;
  readonly space: Workspace;
  private blocks: readonly Block[];

  constructor(
    readonly model: CoverModel,
    losses: Losses,
    /** Bags of up to so many items are narrow. */
    public width: number,
  ) {
    this.space = { losses, origins: new Origins(), meter: new Meter() };
    this.blocks = model.options.map(({ items }, option) => ({ items, options: [option] }));
  }

  /** The most items of a table that is kept. Wider ones would cost each relaxation more than they save. */
  get rim(): number {
    return this.width - MARGIN;
  }

  /** The most items that a state has room for. */
  get mostWidth(): number {
    return Math.floor(STATE_BITS / this.space.losses.covers);
  }

  /** Whether the widest round would need no merge. */
  *canBeSolved(): Pausing<boolean> {
    return (yield* this.plan(this.mostWidth)).every(isClosed);
  }

  /** Joins what is narrow. False where memory runs out. */
  *shrink(): Pausing<boolean> {
    const plans = yield* this.plan(Math.min(this.width + MARGIN, this.mostWidth));
    const width = plans.every(isClosed) ? Infinity : this.width;
    const joiner = new Joiner(this.space, this.floor, this.model.sizes);
    const blocks: Block[] = [];
    for (let plan = plans.pop(); plan && !joiner.isFull; plan = plans.pop()) {
      if ('options' in plan) blocks.push(plan);
      else if (plan.width <= width && plan.items.length <= this.rim)
        blocks.push(yield* this.carryOut(plan, joiner));
      else for (const part of plan.parts) plans.push(part);
    }
    [this.blocks, this.floor] = [blocks, joiner.floor];
    return !joiner.isFull;
  }

  /** The tables, in which a tie goes to the state that is nearest to that of the matchings. */
  tablesNear(graph: Graph, matchings: readonly Matching[]): Table[] {
    const takersOf = takersIn(graph, matchings);
    return this.blocks.map((block) => {
      const { items, states, losses, firstRow } = this.tableOf(block);
      let current = 0;
      for (const option of block.options.map((index) => this.model.options[index]))
        for (const item of option.items)
          if (items.includes(item)) current |= takersOf(option) << (matchings.length * items.indexOf(item));
      const biased = losses.map((loss, row) => loss + bitCount(states[row] ^ current));
      return { items, states, losses: biased, firstRow, current };
    });
  }

  /** Eliminates items until a bag is too wide. */
  private *plan(width: number): Pausing<Plan[]> {
    const { meter } = this.space;
    const network = new Network<Plan>(this.model.regions.length, width, meter);
    for (const block of this.blocks) network.add(block);
    for (let item = network.next(); item !== undefined; item = network.next()) {
      const [bag, parts] = [network.bagOf(item), network.partsAt(item)];
      if (bag.length > width) break;
      network.remove(parts);
      const widest = parts.reduce(
        (most, part) => Math.max(most, 'width' in part ? part.width : 0),
        bag.length,
      );
      network.add({ items: bag.filter(network.has), parts, width: widest });
      if (meter.spend(0)) yield meter.pause();
    }
    return network.parts();
  }

  /** Depth first, so that few tables wait at a time. */
  private *carryOut(root: Plan, joiner: Joiner): Pausing<Block> {
    const { origins } = this.space;
    const topDown: Plan[] = [];
    for (let pending = [root], plan = pending.pop(); plan; plan = pending.pop()) {
      topDown.push(plan);
      if ('parts' in plan) for (const part of plan.parts) pending.push(part);
    }
    const start = origins.rowCount;
    const stack: Table[] = [];
    const options: number[] = [];
    for (const plan of topDown.reverse()) {
      if ('parts' in plan)
        stack.push(yield* joiner.join(stack.splice(-plan.parts.length), (item) => plan.items.includes(item)));
      else {
        stack.push(this.tableOf(plan));
        for (const option of plan.options) options.push(option);
      }
    }
    const table = { ...stack[0], firstRow: origins.collect(start, stack[0].states.length) };
    return { items: table.items, options, table };
  }

  /** That of an option has a row for each set of covers that may take it. */
  private tableOf({ table, options: [option] }: Block): Table {
    if (table) return table;
    const { origins } = this.space;
    const { covers } = this.space.losses;
    const { edge, items } = this.model.options[option];
    const [states, losses] = [new Int32Array(1 << covers), new Float64Array(1 << covers)];
    const firstRow = origins.rowCount;
    origins.reserve(states.length);
    for (let takers = 0; takers < states.length; takers++) {
      states[takers] = items.reduce((state) => (state << covers) | takers, 0);
      losses[takers] = edge === NO_EDGE ? 0 : this.space.losses.ofEdge(edge, bitCount(takers));
      origins.set(origins.rowCount++, ~option, takers);
    }
    return { items, states, losses, firstRow, current: 0 };
  }
}
