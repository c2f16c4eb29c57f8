import type { Run } from '@divmatch/diversity';
import type { Interval } from './interval.js';
import { RunningTotal } from './running-total.js';

/** One step is done: what it was, and about how many edges the engine could have handled in its time. */
export interface Step {
  readonly phase: string;
  readonly work: number;
}

export type Steps = AsyncGenerator<Step, void>;

/** `timeShare` is the part of the remaining time that the piece may give to a method that cannot be paused. */
export type Narrow = (interval: Interval, timeShare: () => number) => Steps;

/** Pieces that share one thread's time, with the running totals of their intervals. */
export class Sweep {
  value: number;
  upperBound: number;

  /** `onMove` hears of each step, and of findings in the middle of long ones. */
  constructor(
    private readonly intervals: readonly Interval[],
    onMove: (phase: string) => void,
  ) {
    const values = new RunningTotal(intervals.map(({ value }) => value));
    const bounds = new RunningTotal(intervals.map(({ upperBound }) => upperBound));
    [this.value, this.upperBound] = [values.total, bounds.total];
    intervals.forEach((interval, index) => {
      interval.onMove = (phase) => {
        values.set(index, interval.value);
        bounds.set(index, interval.upperBound);
        [this.value, this.upperBound] = [values.total, bounds.total];
        onMove(phase);
      };
    });
  }

  /** Takes steps until all gaps are closed, the run stops, or enough is known. */
  async narrow(narrow: Narrow, run: Run, isEnough = () => false): Promise<void> {
    const steps = this.steps(narrow, run);
    while (!isEnough() && !(await steps.next()).done);
  }

  /** Goes over the open pieces, small ones first, with a doubling allowance of work for each unit of gap. */
  async *steps(narrow: Narrow, run: Run): Steps {
    let open = this.intervals
      .filter(({ gap }) => gap > 0)
      .sort((first, second) => first.graph.edgeCount - second.graph.edgeCount)
      .map((interval) => {
        const timeShare = (): number =>
          Math.max(
            1 / open.length,
            interval.gap / Math.max(interval.gap, this.upperBound - this.value) || 0,
          ) / 2;
        return { interval, work: 0, steps: narrow(interval, timeShare) };
      });
    const edgeCount = open.reduce((total, { interval }) => total + interval.graph.edgeCount, 0);
    let allowance = edgeCount / open.reduce((total, { interval }) => total + interval.gap, 0);
    for (; open.length > 0; allowance *= 2) {
      for (const task of open) {
        const { interval } = task;
        while (task.work < allowance * interval.gap) {
          if (!(await run.proceed())) return;
          const step = await task.steps.next();
          task.work += step.done ? Infinity : step.value.work;
          if (step.done) break;
          interval.onMove(step.value.phase);
          yield step.value;
        }
      }
      open = open.filter(({ interval, work }) => interval.gap > 0 && work < Infinity);
    }
  }
}
