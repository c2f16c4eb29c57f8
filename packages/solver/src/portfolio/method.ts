import type { Outcome, Problem, Run } from '@divmatch/diversity';
import type { Piece } from '../prepare/piece.js';
import type { Findings } from './findings.js';
import type { JoinedFindings } from './joined-findings.js';

/**
 * What a method yields before it goes on. A number is the work that its next step will take, in elementary
 * steps of about 10 ns. A function lets it sleep until that returns true.
 */
export type Pause = number | (() => boolean);

/** A way to find better solutions for a piece, or a lower bound. */
export interface Method {
  /** As progress reports and `--explain` show it. */
  readonly name: string;
  /**
   * Solves a whole problem at once, or gives up within a millisecond or so. It is asked before the problem is
   * divided into pieces, which takes longer than solving a small one.
   */
  settle?(problem: Problem): Outcome | undefined;
  covers(piece: Piece): boolean;
  /** Set by the list of methods. */
  readonly isFavored?: boolean;
  /**
   * Offers what it finds to `task.findings`, and returns once it has nothing left to try. It does no real work
   * before its first pause. It is dropped at a pause when the gap is closed or the run has stopped.
   */
  steps(task: Task): Generator<Pause, void> | AsyncGenerator<Pause, void>;
}

/** All that a method gets. */
export interface Task {
  readonly piece: Piece;
  readonly findings: Findings;
  readonly run: Run;
  /**
   * Sets all methods to work on another problem, such as a relaxation. The method passes each pause on, and may
   * first take in what `inner` holds by then. The last pause, and no other, is 0.
   */
  subproblem(inner: JoinedFindings): AsyncIterable<number>;
  /** Drops the piece's other methods, for a method whose subproblem holds all that is left to find. */
  takeOver(): void;
}
