import type { EdgeGains, EdgePrices, Matching, Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { joinPieces, splitIntoPieces } from '@divmatch/reductions';
import { Interval } from './interval.js';

/** The sum of distances on one graph. */
export interface SumProblem {
  readonly graph: Graph;
  readonly kind: 'any' | 'maximum';
  readonly gains: EdgeGains;
  /** Prices are whole numbers of 1 / scale. */
  readonly scale: number;
}

/** One step is done: what it was, and about how many edges the engine could have handled in its time. */
export interface Step {
  readonly phase: string;
  readonly work: number;
}

export type Steps = AsyncGenerator<Step, void>;

/** `timeShare` is the part of the remaining time that the piece may give to a method that cannot be paused. */
export type Narrow = (interval: Interval, timeShare: () => number) => Steps;

/** A graph split into pieces. The sum adds over them, so each narrows an interval of its own. */
export class Pieces {
  readonly intervals: Interval[];
  private readonly unused: Uint8Array;
  private readonly totals = { value: 0, upperBound: 0 };

  constructor(private readonly problem: SumProblem) {
    const { graph, kind, gains, scale } = problem;
    const { pieces, unused } = splitIntoPieces(graph, kind);
    this.unused = unused;
    this.intervals = pieces.map(
      (piece) => new Interval(piece, kind, gains.restrictTo(piece.parentEdge), scale),
    );
    this.recount();
  }

  get value(): number {
    return this.totals.value;
  }

  get upperBound(): number {
    return this.totals.upperBound;
  }

  /** Adds the intervals up anew, free of the rounding errors of running totals. */
  recount(): void {
    // An unused edge still sets the given matchings that have it apart from the new ones.
    const { gains } = this.problem;
    const fixed = this.unused.reduce((sum, isUnused, edge) => sum + (isUnused && gains.gain(edge, 0)), 0);
    for (const part of ['value', 'upperBound'] as const)
      this.totals[part] = this.intervals.reduce((sum, interval) => sum + interval[part], fixed);
  }

  /** Sweeps over the open pieces, small ones first, with a doubling allowance of work for each unit of gap. */
  async *narrow(narrowPiece: Narrow, run: Run, intervals = this.intervals): Steps {
    const { totals } = this;
    let open = intervals
      .filter(({ gap }) => gap > 0)
      .sort((first, second) => first.graph.edgeCount - second.graph.edgeCount)
      .map((interval) => {
        const timeShare = (): number =>
          Math.max(1 / open.length, interval.gap / (totals.upperBound - totals.value)) / 2;
        return { interval, work: 0, steps: narrowPiece(interval, timeShare) };
      });
    let allowance = this.problem.graph.edgeCount / (totals.upperBound - totals.value);
    for (; open.length > 0; allowance *= 2) {
      for (const task of open) {
        const { interval } = task;
        while (task.work < allowance * interval.gap) {
          if (!(await run.proceed())) return;
          const { value, upperBound } = interval;
          const step = await task.steps.next();
          totals.value += interval.value - value;
          totals.upperBound += interval.upperBound - upperBound;
          task.work += step.done ? Infinity : step.value.work;
          if (!step.done) yield step.value;
        }
      }
      open = open.filter(({ interval, work }) => interval.gap > 0 && work < Infinity);
    }
  }

  matchings(): Matching[] {
    const pieces = this.intervals.map(({ piece }) => piece);
    return Array.from({ length: this.problem.gains.count }, (_, index) =>
      joinPieces(
        pieces,
        this.intervals.map(({ matchings }) => matchings[index]),
      ),
    );
  }

  prices(): EdgePrices {
    const { graph, scale } = this.problem;
    const prices = new Float64Array(graph.edgeCount);
    for (const interval of this.intervals)
      interval.piece.parentEdge.forEach((parent, edge) => (prices[parent] = interval.prices[edge]));
    return { scale, prices, unused: this.unused };
  }
}
