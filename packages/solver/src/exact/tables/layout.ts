import { move, type Table } from './table.js';

/** How the states of two tables are laid out for their join: the shared and the finished items in the highest bits. */
export class Layout {
  /** Those that stay open, in the lowest bits. */
  readonly items: number[];
  /** Masks: the bits of the open items, those of the plain items, and what the bits of finished items must be. */
  readonly open: number = 0;
  readonly plain: number = 0;
  readonly required: number = 0;
  readonly bitCount: number;
  /** How many of the highest bits decide whether two rows fit. */
  readonly decisiveBits: number;
  readonly largeShifts: number[];
  readonly smallShifts: number[];

  constructor(
    readonly large: Table,
    readonly small: Table,
    isOpen: (item: number) => boolean,
    sizes: Int32Array,
    readonly covers: number,
  ) {
    const [own, shared, finished]: number[][] = [[], [], []];
    for (const { items } of [large, small]) {
      for (const item of items) {
        const isShared = large.items.includes(item) && small.items.includes(item);
        const list = isOpen(item) ? (isShared ? shared : own) : finished;
        if (!list.includes(item)) list.push(item);
      }
    }
    this.items = [...own, ...shared];
    const bag = [...this.items, ...finished];
    for (let place = 0; place < bag.length; place++) {
      const bits = ((1 << covers) - 1) << (covers * place);
      if (sizes[bag[place]] === 1) this.plain |= bits;
      if (place < this.items.length) this.open |= bits;
      else if (sizes[bag[place]] % 2 === 1) this.required |= bits;
    }
    this.bitCount = covers * bag.length;
    this.decisiveBits = covers * (bag.length - own.length);
    this.largeShifts = large.items.map((item) => covers * bag.indexOf(item));
    this.smallShifts = small.items.map((item) => covers * bag.indexOf(item));
  }

  /** The joined state of the best matchings. */
  get current(): number {
    const { large, small, covers } = this;
    return (
      (move(large.current, this.largeShifts, covers) ^ move(small.current, this.smallShifts, covers)) &
      this.open
    );
  }
}
