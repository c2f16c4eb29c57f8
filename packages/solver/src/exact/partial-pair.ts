import { optionsByItem, type CoverModel } from './cover-model.js';

/** Options are padded to this many items with a spare one, which nothing reads. */
const MOST_ITEMS = 3;

/**
 * Two covers under construction. A choice is `2 * option + cover` and a need is `2 * item + cover`, so
 * `choice ^ 1` is the same option in the other cover. Every change goes on a trail, from which it is undone.
 */
export class PartialPair {
  readonly isClosed: Uint8Array;
  trailLength = 0;
  steps = 0;
  /** A closed choice, or the complement of a taken one. */
  private readonly trail: Int32Array;
  /** The open choices that would meet each need, plus `metMark` once it is met. */
  readonly openCounts: Int32Array;
  private readonly metMark: number;
  private readonly needCount: number;
  private readonly needsOf: Int32Array;
  private readonly optionsOf: number[][];

  constructor(model: CoverModel) {
    const choiceCount = 2 * model.options.length;
    this.optionsOf = optionsByItem(model);
    this.isClosed = new Uint8Array(choiceCount);
    this.trail = new Int32Array(2 * choiceCount);
    this.metMark = choiceCount + 1;
    this.needCount = 2 * model.itemCount;
    this.openCounts = new Int32Array(this.needCount + 1);
    this.needsOf = new Int32Array(MOST_ITEMS * choiceCount).fill(this.needCount);
    for (let choice = 0; choice < choiceCount; choice++) {
      const { items } = model.options[choice >> 1];
      for (let index = 0; index < items.length; index++) {
        this.needsOf[MOST_ITEMS * choice + index] = 2 * items[index] + (choice & 1);
      }
      this.addToCounts(choice, 1);
    }
  }

  close(choice: number): void {
    if (this.isClosed[choice]) return;
    this.isClosed[choice] = 1;
    this.trail[this.trailLength++] = choice;
    this.addToCounts(choice, -1);
  }

  take(choice: number): void {
    this.trail[this.trailLength++] = ~choice;
    this.addToCounts(choice, this.metMark);
    for (let index = 0; index < MOST_ITEMS; index++) {
      const need = this.needsOf[MOST_ITEMS * choice + index];
      if (need === this.needCount) break;
      const rivals = this.optionsOf[need >> 1];
      for (let rival = 0; rival < rivals.length; rival++) this.close(2 * rivals[rival] + (choice & 1));
    }
  }

  undo(trailLength: number): void {
    this.steps += 2 * (this.trailLength - trailLength);
    while (this.trailLength > trailLength) {
      const entry = this.trail[--this.trailLength];
      if (entry < 0) this.addToCounts(~entry, -this.metMark);
      else {
        this.isClosed[entry] = 0;
        this.addToCounts(entry, 1);
      }
    }
  }

  takenChoices(): number[] {
    const choices: number[] = [];
    for (let index = 0; index < this.trailLength; index++)
      if (this.trail[index] < 0) choices.push(~this.trail[index]);
    return choices;
  }

  /** The unmet need with the fewest open choices, or -1 where both covers are complete. */
  tightestNeed(): number {
    const { openCounts, needCount } = this;
    let tightest = -1;
    let fewest = this.metMark;
    for (let need = 0; need < needCount; need++) {
      if (openCounts[need] >= fewest) continue;
      fewest = openCounts[need];
      tightest = need;
      if (fewest === 0) break;
    }
    this.steps += needCount >> 3;
    return tightest;
  }

  /** An open choice that meets the need, or -1. */
  choiceFor(need: number): number {
    const options = this.optionsOf[need >> 1];
    for (let index = 0; index < options.length; index++) {
      const choice = 2 * options[index] + (need & 1);
      if (!this.isClosed[choice]) return choice;
    }
    return -1;
  }

  private addToCounts(choice: number, change: number): void {
    const { openCounts, needsOf } = this;
    openCounts[needsOf[MOST_ITEMS * choice]] += change;
    openCounts[needsOf[MOST_ITEMS * choice + 1]] += change;
    openCounts[needsOf[MOST_ITEMS * choice + 2]] += change;
  }
}
