import type { Matching } from '@divmatch/diversity';
import type { Core } from './core.js';
import { NO_EDGE } from './cover-model.js';
import type { Merge } from './relaxation.js';
import type { Table } from './table.js';

/**
 * The edges of the covers that a relaxation has found, with its merges undone from the last to the first. Where
 * a witness lacks the row for that, or a vertex is covered three times, they are not quite matchings.
 */
export function unmerge(
  { model, space }: Core,
  solved: readonly Table[],
  merges: readonly Merge[],
): Matching[] {
  const { origins } = space;
  const { covers } = space.losses;
  const takers = new Uint8Array(model.options.length);
  /** A bit for each cover that has the item an even number of times. */
  const faults = new Uint8Array(model.regions.length).fill((1 << covers) - 1);
  const isChosen = new Uint8Array(origins.rowCount);
  const toggle = (row: number) =>
    origins.toggle(row, isChosen, (option, bits) => {
      takers[option] ^= bits;
      for (const item of model.options[option].items) faults[item] ^= bits;
    });
  for (const { firstRow } of solved) toggle(firstRow);

  const members = new Map<number, number[]>();
  const membersOf = (item: number) => members.get(item) ?? [item];
  for (const { kept, gone } of merges) {
    members.set(kept, membersOf(kept));
    for (const member of membersOf(gone)) membersOf(kept).push(member);
  }
  for (const { kept, gone, witness } of merges.toReversed()) {
    const { items, states, firstRow } = witness;
    const fault = membersOf(gone).reduce((bits, member) => bits ^ faults[member], 0);
    if (fault === 0) continue;
    const row = isChosen.indexOf(1, firstRow) - firstRow;
    const other = states.indexOf(
      states[row] ^ (fault << (covers * items.indexOf(kept))) ^ (fault << (covers * items.indexOf(gone))),
    );
    if (other >= 0) for (const toggled of [row, other]) toggle(firstRow + toggled);
  }
  return Array.from({ length: covers }, (_, cover) => {
    const taken = model.options.filter(
      ({ edge }, option) => edge !== NO_EDGE && takers[option] & (1 << cover),
    );
    return Int32Array.from(taken, ({ edge }) => edge);
  });
}
