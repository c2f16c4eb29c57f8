import { STATE_BITS } from '@divmatch/diversity/internal';
import type { Meter } from '../../portfolio/meter.js';
import { bitCount } from '../bit-count.js';

/** An item with more parts is a *hub*. Nothing looks through those, but to eliminate it. */
const MOST_PARTS = 32;
/** To look at a part of an item, which is seldom in the cache. */
const WORK_PER_PART = 4;

/** Anything that ties items together, such as an option or a table. */
export interface Part {
  readonly items: readonly number[];
}

/**
 * Parts, found by their items. An item's *bag* holds the items of all its parts. To eliminate the item is to replace
 * those parts by one. `next` gives a greedy order for that, which amounts to a tree decomposition.
 */
export class Network<Kind extends Part> {
  /** The parts that have no item. */
  readonly closed: Kind[] = [];
  /** A long list keeps its `removed` parts until it is read. */
  private readonly partsByItem: Kind[][];
  private readonly removed = new WeakSet<Kind>();
  private readonly partCounts: Int32Array;
  /** For each item of the latest bag, its place there. */
  private readonly places: Int32Array;
  /** A bucket queue. An entry is stale where the item's rating has changed. */
  private readonly queues: number[][];
  /** 0 for the items that wait in `unrated`. */
  private readonly ratings: Int32Array;
  private unrated: number[] = [];

  constructor(
    itemCount: number,
    private readonly width: number,
    private readonly meter: Meter,
  ) {
    this.partsByItem = new Array<Kind[]>(itemCount);
    this.partCounts = new Int32Array(itemCount);
    this.places = new Int32Array(itemCount);
    this.queues = Array.from({ length: width ** 2 + 2 * STATE_BITS }, () => []);
    this.ratings = new Int32Array(itemCount).fill(1);
  }

  add(part: Kind): void {
    if (part.items.length === 0) this.closed.push(part);
    for (const item of part.items) {
      (this.partsByItem[item] ??= []).push(part);
      this.partCounts[item]++;
      if (this.ratings[item] > 0) this.unrated.push(item);
      this.ratings[item] = 0;
    }
  }

  remove(parts: readonly Kind[]): void {
    for (const part of parts) {
      for (const item of part.items) {
        const list = this.partsByItem[item];
        this.partCounts[item]--;
        if (list.length > MOST_PARTS) this.removed.add(part);
        else {
          for (let place = list.indexOf(part) + 1; place < list.length; place++)
            list[place - 1] = list[place];
          list.pop();
        }
      }
    }
  }

  readonly has = (item: number): boolean => this.partCounts[item] > 0;

  parts(): Kind[] {
    return [...new Set(this.partsByItem.flatMap((_, item) => this.listOf(item))), ...this.closed];
  }

  partsAt(item: number): Kind[] {
    return this.listOf(item).slice();
  }

  /** The parts at any of the items that is no hub, once for each such item. */
  partsNear(items: readonly number[]): Kind[] {
    const near: Kind[] = [];
    for (const item of items) if (!this.isHub(item)) for (const part of this.listOf(item)) near.push(part);
    return near;
  }

  bagOf(item: number): number[] {
    const bag: number[] = [];
    for (const { items } of this.listOf(item))
      for (const other of items) if (!this.isIn(bag, other)) this.places[other] = bag.push(other) - 1;
    return bag;
  }

  /** The item to eliminate next. Only the items of added parts are rated again. */
  next(): number | undefined {
    const { queues, ratings } = this;
    for (const item of this.unrated) queues[(ratings[item] = this.rate(item))].push(item);
    this.unrated = [];
    for (let rating = 1; rating < queues.length; rating++) {
      for (const queue = queues[rating]; queue.length > 0; queue.pop()) {
        const item = queue[queue.length - 1];
        if (ratings[item] === rating && this.has(item)) return item;
      }
    }
    return undefined;
  }

  private listOf(item: number): readonly Kind[] {
    const { partsByItem, partCounts } = this;
    if (partsByItem[item].length > partCounts[item])
      partsByItem[item] = partsByItem[item].filter((part) => !this.removed.has(part));
    this.meter.spend(WORK_PER_PART * partCounts[item]);
    return partsByItem[item];
  }

  private isHub(item: number): boolean {
    return this.partCounts[item] > MOST_PARTS;
  }

  private isIn(latestBag: readonly number[], item: number): boolean {
    return this.places[item] < latestBag.length && latestBag[this.places[item]] === item;
  }

  /** The size of the bag plus its pairs that no part ties yet. Bags beyond the width come last, by their size. */
  private rate(item: number): number {
    const { places, width } = this;
    if (this.isHub(item)) return width ** 2 + 2 * STATE_BITS - Math.clz32(this.partCounts[item]);
    const bag = this.bagOf(item);
    if (bag.length > width) return width ** 2 + Math.min(bag.length, STATE_BITS);
    let untied = 0;
    for (const member of bag) {
      if (member === item || this.isHub(member)) continue;
      let tied = 0;
      for (const { items } of this.listOf(member))
        for (const other of items) if (this.isIn(bag, other)) tied |= 1 << places[other];
      untied += bag.length - bitCount(tied);
    }
    return Math.max(1, bag.length + (untied >> 1));
  }
}
