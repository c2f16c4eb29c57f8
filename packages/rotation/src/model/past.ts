import { InputError } from '@divmatch/graph';
import type { PastRound } from '../types.js';
import { requireWhole } from './validate.js';

/** Leaves room in 16 bits for the new rounds. */
const MAX_COUNTED_MEETINGS = 60_000;

/** What the history says about the people who are still on the roster. */
export interface Past {
  /** The number that users see for the new round of index 0. */
  readonly firstRound: number;
  /** For each pair, how often it met. */
  readonly meetings: Uint16Array;
  /** For each pair that met, the index of the last round in which it did: -1 for the latest. */
  readonly lastMet: Int32Array;
  /** For each person, turns at sitting out and in a trio. */
  readonly sitOuts: Int32Array;
  readonly trios: Int32Array;
}

export function compilePast(history: readonly PastRound[], indexOf: ReadonlyMap<string, number>): Past {
  const size = indexOf.size;
  let previous = 0;
  const rounds = history.map(({ round = previous + 1, groups, sittingOut = [] }) => {
    requireWhole('a round of the history', round, 0);
    previous = round;
    return { round, groups: [...groups, ...sittingOut.map((name) => [name])] };
  });
  const firstRound = rounds.reduce((last, { round }) => Math.max(last, round), 0) + 1;
  const meetings = new Uint16Array(size * size);
  const lastMet = new Int32Array(size * size);
  for (const { round, groups } of rounds) {
    for (const group of groups) {
      if (new Set(group).size < group.length) {
        throw new InputError(
          `round ${round} of the history has a name twice in one group: ${group.join(', ')}`,
        );
      }
      const members = group.flatMap((name) => indexOf.get(name) ?? []);
      for (const first of members) {
        for (const second of members) {
          if (first === second) continue;
          const pair = first * size + second;
          meetings[pair] = Math.min(meetings[pair] + 1, MAX_COUNTED_MEETINGS);
          lastMet[pair] = Math.min(-1, Math.max(lastMet[pair] || -Infinity, round - firstRound));
        }
      }
    }
  }
  const sitOuts = countTurns(rounds, indexOf, (group) => group.length === 1);
  const trios = countTurns(rounds, indexOf, (group) => group.length > 2);
  return { firstRound, meetings, lastMet, sitOuts, trios };
}

/** A missed round counts as its average share, or a newcomer would take every turn until level with the rest. */
function countTurns(
  rounds: readonly PastRound[],
  indexOf: ReadonlyMap<string, number>,
  isTurn: (group: readonly string[]) => boolean,
): Int32Array {
  const turns = new Float64Array(indexOf.size);
  let allShares = 0;
  for (const { groups } of rounds) {
    const share = groups.filter(isTurn).flat().length / (groups.flat().length || 1);
    allShares += share;
    for (const group of groups) {
      for (const name of group) {
        const person = indexOf.get(name);
        if (person !== undefined) turns[person] += Number(isTurn(group)) - share;
      }
    }
  }
  return Int32Array.from(turns, (own) => Math.floor(own + allShares + 1e-6));
}
