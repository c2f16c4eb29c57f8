import { Random } from '@divmatch/graph';
import { expect } from 'vitest';
import type { RotationProblem, RotationResult } from './index.js';

export const roster = (size: number) => Array.from({ length: size }, (_, person) => `P${person}`);
export const keyOf = (pair: readonly unknown[]) => pair.slice(0, 2).sort().join();
export const pairsIn = (group: readonly string[]) =>
  group.flatMap((first, rank) => group.slice(rank + 1).map((second) => [first, second]));

function mayMeet({ allowed, avoid = [], apart = [], together = [] }: RotationProblem, pair: string[]) {
  const membersOf = (team: readonly string[]) => pair.filter((name) => team.includes(name)).length;
  return (
    (allowed?.some((other) => keyOf(other) === keyOf(pair)) ?? true) &&
    !avoid.some((other) => keyOf(other) === keyOf(pair)) &&
    apart.every((team) => membersOf(team) < 2) &&
    together.every((team) => membersOf(team) !== 1)
  );
}

const pinsOf = ({ pins = [] }: RotationProblem, round: number) =>
  pins.filter((pin) => pin.round === round).map(({ pair }) => [...pair]);
const presentIn = ({ people, absent = [] }: RotationProblem, round: number) =>
  people.filter((person) => !absent.some((away) => away.name === person && away.round === round));

/** The aims up to the repeats, from their definitions; undefined where the cooldown is broken. Singles sit out. */
export function score(problem: RotationProblem, rounds: string[][][]) {
  const { history = [], cooldown = 0 } = problem;
  const lastMet = new Map<string, { round: number; isFixed: boolean }>();
  const total = { unplaced: 0, trios: 0, unfairness: 0, repeats: 0 };
  const turns = new Map<string, number>();
  const past = history.map(({ groups, sittingOut = [] }) => [...groups, ...sittingOut.map((name) => [name])]);
  for (const [index, groups] of [...past, ...rounds].entries()) {
    const isNew = index >= past.length;
    const pinned = pinsOf(problem, index + 1).map(keyOf);
    for (const group of groups) {
      for (const key of pairsIn(group).map(keyOf)) {
        const last = lastMet.get(key);
        const isFixed = !isNew || pinned.includes(key);
        if (last && index - last.round <= cooldown && !(isFixed && last.isFixed)) return undefined;
        if (last && isNew) total.repeats++;
        lastMet.set(key, { round: index, isFixed });
      }
      if (group.length === 2) continue;
      if (isNew) total[group.length === 1 ? 'unplaced' : 'trios']++;
      for (const turn of group.map((name) => `${group.length} ${name}`)) {
        if (isNew) total.unfairness += turns.get(turn) ?? 0;
        turns.set(turn, (turns.get(turn) ?? 0) + 1);
      }
    }
  }
  return total;
}

/** Asserts that the result keeps every rule and counts its repeats right. */
export function audit(problem: RotationProblem, result: RotationResult) {
  expect(result.rounds).toHaveLength(problem.rounds);
  const rounds = result.rounds.map(({ round, groups, sittingOut }) => {
    expect([...groups.flat(), ...sittingOut].sort()).toEqual(presentIn(problem, round).sort());
    const pins = pinsOf(problem, round).map(keyOf);
    const unpinned = groups.filter((group) => group.length > 2 || !pins.includes(keyOf(group)));
    expect(groups.length - unpinned.length).toBe(pins.length);
    expect(unpinned.flatMap(pairsIn).filter((pair) => !mayMeet(problem, pair))).toEqual([]);
    expect(groups.filter(({ length }) => length > (problem.odd === 'sit-out' ? 2 : 3))).toEqual([]);
    return [...groups, ...sittingOut.map((name) => [name])];
  });
  const total = score(problem, rounds)!;
  expect(total?.repeats).toBe(result.repeats);
  expect(result.rounds.flatMap(({ repeated }) => repeated)).toHaveLength(result.repeats);
  return total;
}

function allGroupings(problem: RotationProblem, [first, ...others]: string[]): string[][][] {
  if (first === undefined) return [[]];
  const mates = [[], ...others.map((name) => [name]), ...(problem.odd === 'sit-out' ? [] : pairsIn(others))];
  return mates
    .map((rest) => [first, ...rest])
    .filter((group) => pairsIn(group).every((pair) => mayMeet(problem, pair)))
    .flatMap((group) =>
      allGroupings(
        problem,
        others.filter((name) => !group.includes(name)),
      ).map((groups) => [group, ...groups]),
    );
}

/** The best score of all schedules, by enumeration. */
export function bestScore(problem: RotationProblem) {
  let schedules: string[][][][] = [[]];
  for (let index = 0; index < problem.rounds; index++) {
    const round = (problem.history?.length ?? 0) + index + 1;
    const pins = pinsOf(problem, round);
    const free = presentIn(problem, round).filter((name) => !pins.flat().includes(name));
    let options = allGroupings(problem, free).map((groups) => [...pins, ...groups]);
    if (!problem.cooldown) {
      const waste = (groups: string[][]) =>
        groups.reduce((sum, { length }) => sum + [0, 100, 0, 1][length], 0);
      const least = Math.min(...options.map(waste));
      options = options.filter((groups) => waste(groups) === least);
    }
    schedules = schedules.flatMap((earlier) => options.map((groups) => [...earlier, groups]));
  }
  const rank = (total: object) => Object.values(total).reduce((sum, value) => 1000 * sum + value);
  return schedules
    .flatMap((rounds) => score(problem, rounds) ?? [])
    .reduce((best, total) => (rank(total) < rank(best) ? total : best));
}

export function tinyProblem(seed: number): RotationProblem {
  const random = new Random(seed);
  const cooldown = random.below(4) === 0 ? 1 + random.below(2) : 0;
  const people = roster(3 + random.below(cooldown ? 3 : 6));
  const rounds = 1 + random.below(people.length > 6 || (cooldown && people.length > 4) ? 2 : 3);
  const history = Array.from({ length: random.below(4) }, () => {
    const order = random.shuffle([...people]);
    const sittingOut = order.splice(0, order.length % 2);
    return { groups: order.flatMap((name, rank) => (rank % 2 ? [[name, order[rank - 1]]] : [])), sittingOut };
  });
  const someRound = () => history.length + 1 + random.below(rounds);
  const [away, ...pair] = random.shuffle([...people]);
  const banShare = [0, 0.2, 0.4, 0.6][people.length > 6 ? 1 + random.below(3) : random.below(4)];
  return {
    people,
    rounds,
    history,
    cooldown,
    odd: random.below(2) ? 'trio' : 'sit-out',
    avoid: pairsIn(people).flatMap(([first, second]) =>
      random.float() < banShare ? [[first, second] as const] : [],
    ),
    absent: random.below(3) ? [] : [{ name: away, round: someRound() }],
    pins: random.below(4) ? [] : [{ pair: [pair[0], pair[1]], round: someRound() }],
  };
}
