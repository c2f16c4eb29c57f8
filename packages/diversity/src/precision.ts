import { EdgeGains } from './edge-gains.js';
import { pairCount, reaches } from './objective.js';
import type { Problem } from './problem.js';

/** Of the step between two values, the share that no comparison overlooks. */
const SHARE_OF_STEP = 2 ** -10;

/** A difference between values that is too small for any edge to make; Infinity where edges have no weights. */
export function negligibleDifference(problem: Problem): number {
  const gains = EdgeGains.of(problem);
  if (!gains) return Infinity;
  const lightest = () => gains.weights.reduce((least, weight) => Math.min(least, weight || least), Infinity);
  return gains.step(false) * SHARE_OF_STEP || lightest() / 2;
}

/**
 * `reaches` for the values of one problem. Its relative precision alone would let a huge weight hide the small
 * ones, so this forgives no more than a negligible difference, or else the rounding of the value's sum.
 */
export function comparisonFor(problem: Problem): (value: number, target: number) => boolean {
  let negligible: number | undefined;
  let isWhole: boolean | undefined;
  return (value, target) => {
    if (value >= target) return true;
    if (!reaches(value, target)) return false;
    // A sum of whole weights is not rounded, so it forgives no fraction that a target is typed with.
    if (Number.isSafeInteger(value) && (isWhole ??= hasWholeWeights(problem)))
      return target - value <= SHARE_OF_STEP;
    return (
      target - value <= Math.max(roundingOf(problem) * value, (negligible ??= negligibleDifference(problem)))
    );
  };
}

function hasWholeWeights(problem: Problem): boolean {
  return EdgeGains.of(problem)?.weights.every(Number.isInteger) ?? false;
}

/** Whether the rounding of values stays negligible, however large they are. */
export function roundsNegligibly(problem: Problem): boolean {
  const totalWeight = EdgeGains.of(problem)?.weights.reduce((sum, weight) => sum + weight, 0) ?? 0;
  return roundingOf(problem) * pairCount(problem) * totalWeight <= negligibleDifference(problem);
}

/** The relative error of a value that is summed in doubles. */
function roundingOf(problem: Problem): number {
  return (problem.graph.edgeCount + pairCount(problem) + 4) * Number.EPSILON;
}
