import { InputError } from './input-error.js';

/** Seeded random numbers (the sfc32 generator): the same on every platform, and not for secrets. */
export class Random {
  private mixed: number;
  private shifted: number;
  private rotated = 0x6a09e667;
  private counter = 1;

  constructor(seed: number) {
    if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);
    this.mixed = seed | 0;
    this.shifted = Math.floor(seed / 2 ** 32) | 0;
    for (let round = 0; round < 15; round++) this.uint32();
  }

  uint32(): number {
    const output = (this.mixed + this.shifted + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.mixed = this.shifted ^ (this.shifted >>> 9);
    this.shifted = (this.rotated + (this.rotated << 3)) | 0;
    this.rotated = (((this.rotated << 21) | (this.rotated >>> 11)) + output) | 0;
    return output >>> 0;
  }

  /** In [0, 1). */
  float(): number {
    return this.uint32() / 2 ** 32;
  }

  /** A whole number from 0 to `limit - 1`. */
  below(limit: number): number {
    return Math.floor(this.float() * limit);
  }

  /** Shuffles in place, and returns the same list. */
  shuffle<List extends { length: number; [index: number]: unknown }>(items: List): List {
    for (let last = items.length - 1; last > 0; last--) {
      const chosen = this.below(last + 1);
      const item = items[last];
      items[last] = items[chosen];
      items[chosen] = item;
    }
    return items;
  }
}
