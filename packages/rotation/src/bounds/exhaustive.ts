import type { Run } from '@divmatch/diversity';
import type { Capacity } from '../layout/capacity.js';
import type { Model } from '../model/model.js';
import { tallyPins } from './new-pairs.js';

const MAX_PEOPLE = 11;
/** Also the depth of the recursion. */
const MAX_SEATS = 120;
const MAX_NODES = 3_000_000;

/**
 * For a handful of people, where trios defeat the other bounds: refutes `known`, `known + 1`, ... repeats by
 * trying all schedules that fill every round, until `target` or a fixed amount of work is reached.
 */
export function exhaustiveBound(
  model: Model,
  capacities: readonly Capacity[],
  known: number,
  target: number,
  run: Run,
): number {
  const { size } = model;
  if (size > MAX_PEOPLE || size * capacities.length > MAX_SEATS) return known;
  const pins = tallyPins(model);
  const uses = Uint8Array.from(
    model.allowed,
    (_, pair) => +!pins.isNew(Math.floor(pair / size), pair % size),
  );
  const lowestOf = (people: number) => 31 - Math.clz32(people & -people);
  let nodes = 0;

  /** Whether the search may succeed: true also once it has given up. */
  const startRound = (round: number, spare: number): boolean => {
    if (round === capacities.length) return true;
    const { people, sitOutCount, trioCount } = capacities[round];
    return place(
      round,
      people.reduce((set, person) => set | (1 << person), 0),
      sitOutCount,
      trioCount,
      spare,
    );
  };
  const place = (round: number, waiting: number, sitOuts: number, trios: number, spare: number): boolean => {
    if (spare < 0) return false;
    if (waiting === 0) return trios === 0 && startRound(round + 1, spare);
    if (++nodes > MAX_NODES) return true;
    const fits = (low: number, high: number) =>
      model.allowed[low * size + high] && capacities[round].mayMeet(low, high);
    const first = lowestOf(waiting);
    const others = waiting & (waiting - 1);
    for (let seconds = others; seconds; seconds &= seconds - 1) {
      const second = lowestOf(seconds);
      if (!fits(first, second)) continue;
      const rest = others ^ (1 << second);
      const left = spare - Math.sign(uses[first * size + second]++);
      let found = place(round, rest, sitOuts, trios, left);
      for (let thirds = trios > 0 ? seconds & (seconds - 1) : 0; thirds && !found; thirds &= thirds - 1) {
        const third = lowestOf(thirds);
        if (!fits(first, third) || !fits(second, third)) continue;
        const added = Math.sign(uses[first * size + third]++) + Math.sign(uses[second * size + third]++);
        found = place(round, rest ^ (1 << third), sitOuts, trios - 1, left - added);
        uses[first * size + third]--;
        uses[second * size + third]--;
      }
      uses[first * size + second]--;
      if (found) return true;
    }
    return sitOuts > 0 && place(round, others, sitOuts - 1, trios, spare);
  };

  let bound = known;
  while (bound < target && !run.shouldStop() && !startRound(0, bound - pins.repeats)) bound++;
  return bound;
}
