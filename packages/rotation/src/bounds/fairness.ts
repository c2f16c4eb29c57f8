import type { Capacity } from '../layout/capacity.js';
import type { Model } from '../model/model.js';

/** The unfairness of handing each turn to whoever has had fewest. No schedule that fills every round has less. */
export function leastUnfairness({ past, size }: Model, capacities: readonly Capacity[]): number {
  const chances = new Int32Array(size);
  let sitOutCount = 0;
  let trioCount = 0;
  for (const capacity of capacities) {
    sitOutCount += capacity.sitOutCount;
    trioCount += capacity.trioCount;
    for (const { people } of capacity.shortages) for (const person of people) chances[person]++;
  }
  const shareOut = (earlierTurns: Int32Array, turnCount: number) => {
    let cost = 0;
    for (let level = 0, left = turnCount; left > 0; level++) {
      const takers = earlierTurns.filter(
        (had, person) => had <= level && level < had + chances[person],
      ).length;
      cost += level * Math.min(takers, left);
      left -= takers;
    }
    return cost;
  };
  return shareOut(past.sitOuts, sitOutCount) + shareOut(past.trios, 3 * trioCount);
}
