import type { Planner, UniversalFamily } from './family.js';

/**
 * Some cut of the row of elements leaves half of any t on each side. For each of the n - t + 1 cuts,
 * joins every two sets of families for half the strength. Needs t ≥ 2.
 */
export function movingCutFamily(elements: number, strength: number, plan: Planner): UniversalFamily {
  const leftStrength = strength >> 1;
  const rightStrength = strength - leftStrength;
  const left = plan(elements - rightStrength, leftStrength);
  const right = plan(elements - leftStrength, rightStrength);
  return {
    construction: 'moving-cut',
    sizeBound: (elements - strength + 1) * left.sizeBound * right.sizeBound,
    *[Symbol.iterator]() {
      for (let cut = leftStrength; cut <= elements - rightStrength; cut++) {
        for (const leftSet of left)
          for (const rightSet of right) yield join(elements, cut, leftSet, rightSet);
      }
    },
  };
}

/**
 * Cuts in the middle, and joins two families for each way in which t elements can fall on both sides.
 * One family, repeated on both sides, serves where they all fall on one. Needs t ≥ 2.
 */
export function middleCutFamily(elements: number, strength: number, plan: Planner): UniversalFamily {
  const cut = Math.ceil(elements / 2);
  const repeated = strength <= cut ? plan(cut, strength) : undefined;
  const products: [UniversalFamily, UniversalFamily][] = [];
  const mostOnLeft = Math.min(cut, strength - 1);
  for (let onLeft = Math.max(1, strength - (elements - cut)); onLeft <= mostOnLeft; onLeft++) {
    products.push([plan(cut, onLeft), plan(elements - cut, strength - onLeft)]);
  }
  const productSizes = products.reduce((total, [left, right]) => total + left.sizeBound * right.sizeBound, 0);
  return {
    construction: 'middle-cut',
    sizeBound: productSizes + (repeated?.sizeBound ?? 0),
    *[Symbol.iterator]() {
      for (const set of repeated ?? []) yield join(elements, cut, set, set);
      for (const [left, right] of products) {
        for (const leftSet of left)
          for (const rightSet of right) yield join(elements, cut, leftSet, rightSet);
      }
    },
  };
}

/** A universal family stays one on its first elements, so longer sets are trimmed to fit. */
function join(elements: number, cut: number, left: Uint8Array, right: Uint8Array): Uint8Array {
  const set = new Uint8Array(elements);
  for (let element = 0; element < cut; element++) set[element] = left[element];
  for (let element = cut; element < elements; element++) set[element] = right[element - cut];
  return set;
}
