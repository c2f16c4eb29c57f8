import type { Random } from '@divmatch/graph';
import { FREE } from '../model/model.js';
import type { Schedule } from './schedule.js';

const REPEATING = 1;
const LEFT_OVER = 2;

/**
 * The seats, `round * size + person`, where a move is most likely to help: those in a repeat, a trio or a sit-out.
 * Seats that have since become untroubled are dropped when they are drawn.
 */
export class TroubledSeats {
  private readonly repeating: number[] = [];
  private readonly leftOver: number[] = [];
  private readonly listsOf: Uint8Array;

  constructor(
    private readonly schedule: Schedule,
    private readonly firstOpenRound: number,
  ) {
    this.listsOf = new Uint8Array(schedule.next.length * schedule.model.size);
    this.noticeAll();
  }

  /** -1 where the draw finds none. */
  pick(random: Random): number {
    const { size } = this.schedule.model;
    const wantsLeftOver = this.leftOver.length > 0 && (this.repeating.length === 0 || random.below(3) === 0);
    const seats = wantsLeftOver ? this.leftOver : this.repeating;
    const list = wantsLeftOver ? LEFT_OVER : REPEATING;
    while (seats.length > 0) {
      const rank = random.below(seats.length);
      const seat = seats[rank];
      if (this.troubles(Math.floor(seat / size), seat % size) & list) return seat;
      this.listsOf[seat] &= ~list;
      seats[rank] = seats[seats.length - 1];
      seats.pop();
    }
    return -1;
  }

  noticeAll(): void {
    for (let round = this.firstOpenRound; round < this.schedule.next.length; round++) {
      for (let person = 0; person < this.schedule.model.size; person++) this.notice(round, person);
    }
  }

  /** Looks at everyone whom the journal names from `mark` on, and at the other meetings of their repeats. */
  noticeChanges(mark: number): void {
    const { journal, next } = this.schedule;
    for (let entry = mark; entry < journal.length; entry += 3) {
      const round = journal[entry];
      const person = journal[entry + 1];
      const groupmate = next[round][person];
      this.notice(round, groupmate);
      if (!(this.notice(round, person) & REPEATING) || journal[entry + 2] >= 0) continue;
      for (let other = this.firstOpenRound; other < next.length; other++) {
        if (next[other][person] !== groupmate) continue;
        this.notice(other, person);
        this.notice(other, groupmate);
      }
    }
  }

  private notice(round: number, person: number): number {
    const seat = round * this.schedule.model.size + person;
    const troubles = this.troubles(round, person);
    const unlisted = troubles & ~this.listsOf[seat];
    if (unlisted & REPEATING) this.repeating.push(seat);
    if (unlisted & LEFT_OVER) this.leftOver.push(seat);
    this.listsOf[seat] |= troubles;
    return troubles;
  }

  private troubles(round: number, person: number): number {
    const { next, meetings, model } = this.schedule;
    if (model.rounds[round].attendance[person] !== FREE) return 0;
    const second = next[round][person];
    const third = next[round][second];
    const repeats = meetings[person * model.size + second] > 1 || meetings[person * model.size + third] > 1;
    return (repeats ? REPEATING : 0) | (second === person || third !== person ? LEFT_OVER : 0);
  }
}
