import type { Allowance } from './allowance.js';
import { coverPair, NO_EDGE, optionsByItem, type CoverModel, type Finding } from './cover-model.js';

/**
 * Both covers are built at once. A choice is `2 * option + cover` and a need is `2 * item + cover`, so
 * `choice ^ 1` is the same option in the other cover. Choices are closed on a trail and reopened from it.
 */
class PartialPair {
  readonly isClosed: Uint8Array;
  readonly taken: number[] = [];
  readonly trail: number[] = [];
  /** The open choices that would meet each need, plus `metMark` once it is met. */
  private readonly openCounts: Int32Array;
  private readonly metMark: number;
  private readonly optionsOf: number[][];
  steps = 0;

  constructor(private readonly model: CoverModel) {
    this.optionsOf = optionsByItem(model);
    this.isClosed = new Uint8Array(2 * model.options.length);
    this.metMark = model.options.length + 1;
    this.openCounts = new Int32Array(2 * model.itemCount);
    for (let need = 0; need < this.openCounts.length; need++) {
      this.openCounts[need] = this.optionsOf[need >> 1].length;
    }
  }

  close(choice: number): void {
    if (this.isClosed[choice]) return;
    this.isClosed[choice] = 1;
    this.trail.push(choice);
    this.addToCounts(choice, -1);
  }

  take(choice: number): void {
    this.taken.push(choice);
    this.addToCounts(choice, this.metMark);
    for (const item of this.model.options[choice >> 1].items) {
      for (const rival of this.optionsOf[item]) this.close(2 * rival + (choice & 1));
    }
  }

  undo(takenLength: number, trailLength: number): void {
    while (this.taken.length > takenLength) this.addToCounts(this.taken.pop() as number, -this.metMark);
    while (this.trail.length > trailLength) {
      const choice = this.trail.pop() as number;
      this.isClosed[choice] = 0;
      this.addToCounts(choice, 1);
    }
  }

  /** The unmet need with the fewest open choices, or -1 where both covers are complete. */
  tightestNeed(): number {
    const { openCounts } = this;
    let tightest = -1;
    let fewest = this.metMark;
    for (let need = 0; need < openCounts.length && fewest > 0; need++) {
      if (openCounts[need] >= fewest) continue;
      fewest = openCounts[need];
      tightest = need;
    }
    this.steps += openCounts.length >> 2;
    return tightest;
  }

  /** An open choice that meets the need, or -1. */
  choiceFor(need: number): number {
    for (const option of this.optionsOf[need >> 1]) {
      if (!this.isClosed[2 * option + (need & 1)]) return 2 * option + (need & 1);
    }
    return -1;
  }

  private addToCounts(choice: number, change: number): void {
    const { items } = this.model.options[choice >> 1];
    for (let index = 0; index < items.length; index++)
      this.openCounts[2 * items[index] + (choice & 1)] += change;
    this.steps++;
  }
}

interface Decision {
  readonly choice: number;
  readonly takenLength: number;
  readonly trailLength: number;
  readonly sharesLeft: number;
  /** Whether the two covers have been treated alike so far. */
  readonly isSymmetric: boolean;
  triedSharing: boolean;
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
      decisions.push({
        choice,
        takenLength: pair.taken.length,
        trailLength: pair.trail.length,
        sharesLeft,
        isSymmetric,
        triedSharing: isFree || sharesLeft === 0 || pair.isClosed[choice ^ 1] === 1,
      });
      pair.take(choice);
      if (!isFree) pair.close(choice ^ 1);
      isSymmetric = false;
      continue;
    }

    const failed = decisions.at(-1);
    if (!failed) return false;
    pair.undo(failed.takenLength, failed.trailLength);
    ({ sharesLeft, isSymmetric } = failed);
    if (failed.triedSharing) {
      decisions.pop();
      pair.close(failed.choice);
      if (isSymmetric) pair.close(failed.choice ^ 1);
    } else {
      failed.triedSharing = true;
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
      for (const choice of pair.taken) edgeLists[choice & 1].push(model.options[choice >> 1].edge);
      return { lowerBound, pair: coverPair(edgeLists) };
    }
    pair.undo(0, 0);
  }
  return { lowerBound };
}
