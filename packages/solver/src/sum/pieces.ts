import type { EdgeGains, EdgePrices, Matching } from '@divmatch/diversity';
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

/** A graph split into pieces. The sum adds over them, so each narrows an interval of its own. */
export class Pieces {
  readonly intervals: Interval[];
  /** What the edges of no piece add: they still set the given matchings that have them apart from the new ones. */
  readonly fixedValue: number;
  private readonly unused: Uint8Array;

  constructor(private readonly problem: SumProblem) {
    const { graph, kind, gains, scale } = problem;
    const { pieces, unused } = splitIntoPieces(graph, kind);
    this.unused = unused;
    this.fixedValue = unused.reduce((sum, isUnused, edge) => sum + (isUnused && gains.gain(edge, 0)), 0);
    this.intervals = pieces.map(
      (piece) => new Interval(piece, kind, gains.restrictTo(piece.parentEdge), scale),
    );
  }

  upperBound(): number {
    return this.intervals.reduce((sum, { upperBound }) => sum + upperBound, this.fixedValue);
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
