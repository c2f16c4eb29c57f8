import { binomial, combinations } from './combinations.js';
import type { UniversalFamily } from './family.js';

/**
 * All sets whose size has one remainder modulo n - t + 1: the n - t elements outside a pattern can
 * make up any remainder. The rarest one has at most 2^n / (n - t + 1) sets, which for n ≤ t + 1 is
 * the least possible, 2^t.
 */
export function sizeClassFamily(elements: number, strength: number): UniversalFamily {
  const modulus = elements - strength + 1;
  const classSizes = new Array<number>(modulus).fill(0);
  for (let size = 0; size <= elements; size++) classSizes[size % modulus] += binomial(elements, size);
  const sizeBound = Math.min(...classSizes);
  return {
    construction: 'size-classes',
    sizeBound,
    *[Symbol.iterator]() {
      for (let size = classSizes.indexOf(sizeBound); size <= elements; size += modulus) {
        for (const members of combinations(elements, size)) {
          const set = new Uint8Array(elements);
          for (const member of members) set[member] = 1;
          yield set;
        }
      }
    },
  };
}

/** The empty set and, for t = 1, the full one. */
export function constantFamily(elements: number, strength: 0 | 1): UniversalFamily {
  return {
    construction: 'constant',
    sizeBound: strength + 1,
    *[Symbol.iterator]() {
      for (let bit = 0; bit <= strength; bit++) yield new Uint8Array(elements).fill(bit);
    },
  };
}
