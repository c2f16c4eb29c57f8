import type { Planner, UniversalFamily } from './family.js';

/** Elements are read as polynomials with `digits` coefficients modulo `prime`, evaluated at `points` points. */
export interface PolynomialHashes {
  readonly digits: number;
  readonly prime: number;
  readonly points: number;
}

/**
 * A pattern has at most ⌊t²/4⌋ pairs of a one and a zero, and two polynomials agree at fewer points than
 * they have digits. So at one of the points no such pair collides. Lists the choices that shrink the universe.
 */
export function shrinkingHashes(elements: number, strength: number): PolynomialHashes[] {
  const choices: PolynomialHashes[] = [];
  for (let digits = 2, universe = elements; ; digits++) {
    const points = Math.floor(strength ** 2 / 4) * (digits - 1) + 1;
    if (points >= universe) return choices;
    let prime = Math.max(points, strength, Math.floor(elements ** (1 / digits)));
    while (prime ** digits < elements || !isPrime(prime)) prime++;
    if (prime >= universe) return choices;
    choices.push({ digits, prime, points });
    universe = prime;
  }
}

/** A family on `prime` elements, pulled back through each hash function. Needs t ≥ 2. */
export function hashedFamily(
  elements: number,
  strength: number,
  { prime, points }: PolynomialHashes,
  plan: Planner,
): UniversalFamily {
  const small = plan(prime, strength);
  return {
    construction: 'hashing',
    sizeBound: points * small.sizeBound,
    *[Symbol.iterator]() {
      const hashes = new Int32Array(elements);
      for (let point = 0; point < points; point++) {
        // Horner's rule: the higher digits are an earlier element.
        for (let element = 1; element < elements; element++) {
          hashes[element] = (hashes[Math.floor(element / prime)] * point + element) % prime;
        }
        for (const smallSet of small) {
          const set = new Uint8Array(elements);
          for (let element = 0; element < elements; element++) set[element] = smallSet[hashes[element]];
          yield set;
        }
      }
    },
  };
}

function isPrime(candidate: number): boolean {
  for (let divisor = 2; divisor * divisor <= candidate; divisor++)
    if (candidate % divisor === 0) return false;
  return true;
}
