import { ABSENT, type Model } from '../model/model.js';

/** The aims, most important first. Each indexes a whole-number cost, and less is better. */
export const Aim = {
  /** Meetings within the cooldown of the one before. The search passes through them; no result has any. */
  cooldown: 0,
  unplaced: 1,
  /** Each sit-out, and each seat in a trio, costs as many as that person has had before. */
  unfairness: 2,
  repeats: 3,
  /** Each meeting costs as many as that pair has had before. */
  unevenness: 4,
  /** Each repeat costs the inverse of its distance from the meeting before. */
  closeness: 5,
  regret: 6,
} as const;
const AIM_COUNT = 7;

export const MAX_CLOSENESS = 1_000_000;
const closenessOf = (gap: number) => Math.round(MAX_CLOSENESS / gap);

/** Negative where `first` is better, looking no further than `lastAim`. */
export function compareCosts(
  first: Float64Array,
  second: Float64Array,
  lastAim: number = Aim.regret,
): number {
  for (let aim = 0; aim <= lastAim; aim++) if (first[aim] !== second[aim]) return first[aim] - second[aim];
  return 0;
}

/**
 * Who is with whom in each round, with all costs kept up to date. A group is a cycle of `next`;
 * someone alone points to themselves. Changes can be undone back to the last `commit`.
 */
export class Schedule {
  readonly next: Int32Array[];
  readonly costs = new Float64Array(AIM_COUNT);
  /** These three include the history. */
  readonly meetings: Uint16Array;
  readonly sitOuts: Int32Array;
  readonly trios: Int32Array;
  /** Triples of round, person, and the groupmate whom they left or -1 where they joined. */
  readonly journal: number[] = [];

  /** Starts with the pins in place and everyone else alone. */
  constructor(readonly model: Model) {
    this.meetings = model.past.meetings.slice();
    this.sitOuts = model.past.sitOuts.slice();
    this.trios = model.past.trios.slice();
    const alone = Int32Array.from(model.names.keys());
    this.next = model.rounds.map(() => alone.slice());
    model.rounds.forEach(({ attendance, pins }, round) => {
      for (const person of alone) if (attendance[person] !== ABSENT) this.countSitOut(person, 1);
      for (const [first, second] of pins) this.link(round, first, second);
    });
  }

  groupSize(round: number, person: number): number {
    const next = this.next[round];
    return next[person] === person ? 1 : next[next[person]] === person ? 2 : 3;
  }

  /** The pairs and trios that `people` form in a round, each from its first member on the roster. */
  groups(round: number, people: Iterable<number> = this.model.names.keys()): number[][] {
    const next = this.next[round];
    const groups: number[][] = [];
    for (const first of people) {
      const second = next[first];
      const third = next[second];
      if (second <= first || third < first) continue;
      groups.push(third === first ? [first, second] : [first, second, third]);
    }
    return groups;
  }

  /** Puts someone who is alone with `host`, who is alone or in a pair. */
  join(round: number, person: number, host: number): void {
    this.link(round, person, host);
    this.journal.push(round, person, -1);
  }

  leave(round: number, person: number): void {
    const groupmate = this.next[round][person];
    if (groupmate === person) return;
    this.unlink(round, person);
    this.journal.push(round, person, groupmate);
  }

  /** Dissolves the groups of `people`, and forms `groups` from among them. */
  regroup(round: number, people: readonly number[], groups: readonly (readonly number[])[]): void {
    for (const person of people) this.leave(round, person);
    for (const group of groups) {
      for (let rank = 1; rank < group.length; rank++) this.join(round, group[rank], group[0]);
    }
  }

  commit(): void {
    this.journal.length = 0;
  }

  undo(journalLength = 0): void {
    const { journal } = this;
    while (journal.length > journalLength) {
      const groupmate = journal.pop() as number;
      const person = journal.pop() as number;
      const round = journal.pop() as number;
      if (groupmate < 0) this.unlink(round, person);
      else this.link(round, person, groupmate);
    }
  }

  /** How many rounds before `round` the two last met; Infinity where they did not. */
  gapBefore(round: number, first: number, second: number): number {
    for (let earlier = round - 1; earlier >= 0; earlier--) {
      if (this.areTogether(earlier, first, second)) return round - earlier;
    }
    const lastMet = this.model.past.lastMet[first * this.model.size + second];
    return lastMet < 0 ? round - lastMet : Infinity;
  }

  gapAfter(round: number, first: number, second: number): number {
    for (let later = round + 1; later < this.next.length; later++) {
      if (this.areTogether(later, first, second)) return later - round;
    }
    return Infinity;
  }

  /** The closeness that a meeting adds between two others, at these distances. */
  static addedCloseness(before: number, after: number): number {
    return closenessOf(before) + closenessOf(after) - closenessOf(before + after);
  }

  private areTogether(round: number, first: number, second: number): boolean {
    const next = this.next[round];
    return next[first] === second || next[second] === first;
  }

  private link(round: number, person: number, host: number): void {
    const next = this.next[round];
    const other = next[host];
    this.countMembership(round, person, host, other, 1);
    next[person] = other;
    next[host] = person;
  }

  private unlink(round: number, person: number): void {
    const next = this.next[round];
    const other = next[person];
    const host = next[other] === person ? other : next[other];
    next[host] = other;
    next[person] = person;
    this.countMembership(round, person, host, other, -1);
  }

  /** `other` is the host's partner, or the host where there is none. */
  private countMembership(round: number, person: number, host: number, other: number, sign: number): void {
    this.countSitOut(person, -sign);
    this.countMeeting(round, person, host, sign);
    if (other === host) return this.countSitOut(host, -sign);
    this.countMeeting(round, person, other, sign);
    this.countTurn(this.trios, person, sign);
    this.countTurn(this.trios, host, sign);
    this.countTurn(this.trios, other, sign);
  }

  private countSitOut(person: number, sign: number): void {
    this.costs[Aim.unplaced] += sign;
    this.countTurn(this.sitOuts, person, sign);
  }

  private countTurn(turns: Int32Array, person: number, sign: number): void {
    this.costs[Aim.unfairness] += sign > 0 ? turns[person]++ : -(--turns[person]);
  }

  private countMeeting(round: number, first: number, second: number, sign: number): void {
    const { costs, meetings } = this;
    const { size, regret, cooldown } = this.model;
    const pair = first * size + second;
    const otherMeetings = sign > 0 ? meetings[pair] : meetings[pair] - 1;
    meetings[second * size + first] = meetings[pair] += sign;
    if (regret) costs[Aim.regret] += sign * regret[pair];
    if (otherMeetings === 0) return;
    const before = this.gapBefore(round, first, second);
    const after = this.gapAfter(round, first, second);
    costs[Aim.repeats] += sign;
    costs[Aim.unevenness] += sign * otherMeetings;
    costs[Aim.closeness] += sign * Schedule.addedCloseness(before, after);
    costs[Aim.cooldown] +=
      sign * (+(before <= cooldown) + +(after <= cooldown) - +(before + after <= cooldown));
  }
}
