import type { Allowance } from './allowance.js';
import { coverPair, NO_EDGE, type CoverModel, type Finding } from './cover-model.js';
import { PartialPair } from './partial-pair.js';

interface Decision {
  readonly choice: number;
  readonly trailLength: number;
  readonly sharesLeft: number;
  /** Whether the two covers have been treated alike so far. */
  readonly isSymmetric: boolean;
  mayShare: boolean;
}

/**
 * Whether two covers share at most `sharesLeft` edges; undefined where the allowance ends first. They are
 * left in `pair`. An open choice of the tightest need is taken alone, then by both covers, then closed;
 * a need with one choice left is thereby propagated before any real branching.
 */
async function searchWithin(
  { options }: CoverModel,
  pair: PartialPair,
  sharesLeft: number,
  allowance: Allowance,
): Promise<boolean | undefined> {
  const decisions: Decision[] = [];
  let isSymmetric = true;
  for (;;) {
    if (allowance.spend(pair.steps + 1) && !(await allowance.proceed())) return undefined;
    pair.steps = 0;
    const need = pair.tightestNeed();
    if (need < 0) return true;
    const choice = pair.choiceFor(need);
    if (choice >= 0) {
      const isFree = options[choice >> 1].edge === NO_EDGE;
      const mayShare = !isFree && sharesLeft > 0 && !pair.isClosed[choice ^ 1];
      if (mayShare || pair.openCounts[need] > 1)
        decisions.push({
          choice,
          trailLength: pair.trailLength,
          sharesLeft,
          isSymmetric,
          mayShare,
        });
      pair.take(choice);
      if (!isFree) pair.close(choice ^ 1);
      isSymmetric = false;
      continue;
    }

    const failed = decisions.at(-1);
    if (!failed) return false;
    pair.undo(failed.trailLength);
    ({ sharesLeft, isSymmetric } = failed);
    if (!failed.mayShare) {
      decisions.pop();
      pair.close(failed.choice);
      if (isSymmetric) pair.close(failed.choice ^ 1);
    } else {
      failed.mayShare = false;
      pair.take(failed.choice);
      pair.take(failed.choice ^ 1);
      sharesLeft--;
    }
  }
}

/** Refutes each overlap from `lowerBound` to below `cutoff` in turn, so the first pair found is optimal. */
export async function branch(
  model: CoverModel,
  { lowerBound, cutoff }: { lowerBound: number; cutoff: number },
  allowance: Allowance,
): Promise<Finding> {
  const pair = new PartialPair(model);
  for (; lowerBound < cutoff; lowerBound++) {
    const exists = await searchWithin(model, pair, lowerBound, allowance);
    if (exists === undefined) break;
    if (exists) {
      const edgeLists: number[][] = [[], []];
      for (const choice of pair.takenChoices()) edgeLists[choice & 1].push(model.options[choice >> 1].edge);
      return { lowerBound, pair: coverPair(edgeLists) };
    }
    pair.undo(0);
  }
  return { lowerBound };
}
