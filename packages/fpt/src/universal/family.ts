/**
 * Subsets of the elements 0..n-1, each as n zeros and ones, that show every pattern on every t elements.
 * They are made as they are asked for, in the same order each time.
 */
export interface UniversalFamily extends Iterable<Uint8Array> {
  /** The outermost step of the construction. */
  readonly construction: string;
  /** No more sets than this are yielded. Infinity where that is past the range of numbers. */
  readonly sizeBound: number;
}

/** Supplies the smaller families that a construction is made of. */
export type Planner = (elements: number, strength: number) => UniversalFamily;
