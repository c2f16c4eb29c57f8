import { InputError } from '@divmatch/graph';
import { canTrackPatterns, conditionalExpectationFamily } from './conditional-expectations.js';
import type { Planner, UniversalFamily } from './family.js';
import { hashedFamily, shrinkingHashes } from './hashing.js';
import { constantFamily, sizeClassFamily } from './size-classes.js';
import { middleCutFamily, movingCutFamily } from './splitters.js';

const MAX_ELEMENTS = 2 ** 31 - 1;
/** Counting size classes takes n² steps, and they are small only where t is a large share of n. */
const MAX_SIZE_CLASS_ELEMENTS = 1000;
const MAX_SIZE_CLASS_RATIO = 8;
/** The middle cut gives smaller families, but planning it takes t parts where the moving cut takes two. */
const MAX_MIDDLE_CUT_STRENGTH = 32;

/**
 * Theorem 5: an (n, t)-universal family for n `elements` and t = `strength`. Deterministic and lazy.
 * At each level it takes the construction with the least proven size.
 */
export function universalFamily(elements: number, strength: number): UniversalFamily {
  if (!Number.isInteger(elements) || elements < 0 || elements > MAX_ELEMENTS) {
    throw new InputError(`the number of elements must be whole, from 0 to ${MAX_ELEMENTS}, not ${elements}`);
  }
  if (!Number.isInteger(strength) || strength < 0 || strength > elements) {
    throw new InputError(`the strength must be a whole number from 0 to ${elements}, not ${strength}`);
  }
  const planned = new Map<string, UniversalFamily>();
  // Each level halves n or t, or hashes, so the recursion is shallow.
  const plan: Planner = (partElements, partStrength) => {
    const key = `${partElements},${partStrength}`;
    const family = planned.get(key) ?? smallestFamily(partElements, partStrength, plan);
    planned.set(key, family);
    return family;
  };
  return plan(elements, strength);
}

function smallestFamily(elements: number, strength: number, plan: Planner): UniversalFamily {
  if (strength === 0 || strength === 1) return constantFamily(elements, strength);
  const families = shrinkingHashes(elements, strength).map((hashes) =>
    hashedFamily(elements, strength, hashes, plan),
  );
  if (elements <= Math.min(MAX_SIZE_CLASS_ELEMENTS, MAX_SIZE_CLASS_RATIO * strength)) {
    families.push(sizeClassFamily(elements, strength));
  }
  if (canTrackPatterns(elements, strength)) families.push(conditionalExpectationFamily(elements, strength));
  const split = strength <= MAX_MIDDLE_CUT_STRENGTH ? middleCutFamily : movingCutFamily;
  families.push(split(elements, strength, plan));
  return families.reduce((best, family) => (family.sizeBound < best.sizeBound ? family : best));
}
