import { STATE_BITS } from '@divmatch/diversity/internal';
import type { Meter } from '../../portfolio/meter.js';
import { bitCount } from '../bit-count.js';

/** Anything that ties items together, such as an option or a table. */
export interface Part {
  readonly items: readonly number[];
}

/**
 * Parts, found by their items. An item's *bag* holds the items of all its parts. To eliminate the item is to replace
 * those parts by one. `next` gives a greedy order for that, which amounts to a tree decomposition.
 */
export class Network<Kind extends Part> {
  private readonly partsByItem: Set<Kind>[];
  /** For each item of the latest bag, its place there. */
  private readonly places: Int32Array;
  /** A bucket queue. An entry is stale where the item's rating has changed. */
  private readonly queues: number[][] = [];
  private readonly ratings: Int32Array;
  private readonly unrated = new Set<number>();
  /** The parts that have no item. */
  readonly closed: Kind[] = [];

  constructor(
    itemCount: number,
    private readonly width: number,
    private readonly meter: Meter,
  ) {
    this.partsByItem = new Array<Set<Kind>>(itemCount);
    this.places = new Int32Array(itemCount);
    this.ratings = new Int32Array(itemCount);
  }

  add(part: Kind): void {
    if (part.items.length === 0) this.closed.push(part);
    for (const item of part.items) {
      (this.partsByItem[item] ??= new Set()).add(part);
      this.unrated.add(item);
    }
  }

  remove(parts: readonly Kind[]): void {
    for (const part of parts) for (const item of part.items) this.partsByItem[item].delete(part);
  }

  parts(): Kind[] {
    return [...new Set(this.partsByItem.flatMap((parts) => [...parts])), ...this.closed];
  }

  private countAt(item: number): number {
    return this.partsByItem[item].size;
  }

  readonly has = (item: number): boolean => this.countAt(item) > 0;

  partsAt(item: number): Kind[] {
    return [...this.partsByItem[item]];
  }

  /** The parts at any of the items that is no hub. */
  partsNear(items: readonly number[]): Set<Kind> {
    const near = new Set<Kind>();
    for (const item of items)
      if (!this.isHub(item)) for (const part of this.partsByItem[item]) near.add(part);
    return near;
  }

  bagOf(item: number): number[] {
    const bag: number[] = [];
    for (const { items } of this.partsByItem[item])
      for (const other of items)
        if (bag[this.places[other]] !== other) this.places[other] = bag.push(other) - 1;
    this.meter.spend(bag.length * this.countAt(item));
    return bag;
  }

  /** The item to eliminate next. Only the items of added parts are rated again. */
  next(): number | undefined {
    const { queues, ratings } = this;
    for (const item of this.unrated) (queues[(ratings[item] = this.rate(item))] ??= []).push(item);
    this.unrated.clear();
    for (let rating = 0; rating < queues.length; rating++) {
      for (const queue = queues[rating] ?? []; queue.length > 0; queue.pop()) {
        const item = queue[queue.length - 1];
        if (ratings[item] === rating && this.has(item)) return item;
      }
    }
    return undefined;
  }

  /** Nothing looks through all parts of such an item, but to eliminate it. */
  private isHub(item: number): boolean {
    return this.countAt(item) > STATE_BITS;
  }

  /** The size of the bag plus its pairs that no part ties yet. Bags beyond the width come last, by their size. */
  private rate(item: number): number {
    const { places, width } = this;
    if (this.isHub(item)) return width ** 2 + 2 * STATE_BITS - Math.clz32(this.countAt(item));
    const bag = this.bagOf(item);
    this.meter.spend(20 * bag.length);
    if (bag.length > width) return width ** 2 + Math.min(bag.length, STATE_BITS);
    let untied = 0;
    for (const member of bag) {
      if (member === item || this.isHub(member)) continue;
      let tied = 0;
      for (const { items } of this.partsByItem[member])
        for (const other of items) if (bag[places[other]] === other) tied |= 1 << places[other];
      untied += bag.length - bitCount(tied);
    }
    return bag.length + (untied >> 1);
  }
}
