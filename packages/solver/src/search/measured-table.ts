import { distanceBetween, type Matching } from '@divmatch/diversity';
import { toggle } from '../prepare/edge-sets.js';
import { DistanceTable } from './distance-table.js';

/** The measure is asked about each exchange, so more than these many are dealt into so many bundles. */
const MOST_EXCHANGES = 8;

/**
 * The table under a measure that is no sum over edges. The shifts of several swaps add up where it is a sum over
 * vertices. Elsewhere they are a guess, so each commit asks for the true distances, and takes back swaps that did
 * unforeseen harm.
 */
export class MeasuredTable extends DistanceTable {
  private shiftCount = 0;
  private shiftsPerEdge = 0;
  /** `valueOfCompared` before any swap. */
  private firstValue = 0;

  override get work(): number {
    return this.others * super.work;
  }

  override commit(): void {
    const before = this.matchings;
    const foreseen = Math.min(this.firstValue, this.valueOfCompared());
    super.commit();
    this.matchings.forEach((matching, index) => {
      if (matching === before[index]) return;
      this.rowFor(matching, [index]).forEach((distance, column) => this.setDistance(index, column, distance));
    });
    const isHarmed = this.valueOfCompared() < foreseen - this.unit;
    for (const [index, matching] of before.entries())
      if (isHarmed && matching !== this.matchings[index]) this.replace(index, matching);
  }

  protected override open(
    first: number,
    other: Matching,
    partner: number | undefined,
    all: Int32Array[],
  ): void {
    const bundles = all.slice(0, MOST_EXCHANGES).map((): number[] => []);
    this.task.run.random
      .shuffle(all)
      .forEach((edges, rank) => edges.forEach((edge) => bundles[rank % MOST_EXCHANGES].push(edge)));
    const exchanges = bundles.map((edges) => new Int32Array(edges).sort());
    super.open(first, other, partner, exchanges);
    // A single swap with a proposal is no guess.
    this.firstValue = partner === undefined && all.length === 1 ? -Infinity : this.valueOfCompared();
    exchanges.forEach((edges, exchange) =>
      this.rowFor(toggle(this.matchings[first], edges), [first, partner]).forEach((distance, column) => {
        if (column === first || column === partner) return;
        const shift = distance - this.distances[first * this.width + column];
        this.shifts[exchange * this.width + column] = shift;
        if (shift === 0 || edges.length === 0) return;
        this.shiftsPerEdge += Math.abs(shift) / edges.length;
        this.unit = this.shiftsPerEdge / ++this.shiftCount;
      }),
    );
  }

  /** The objective over those distances that a swap can change. */
  private valueOfCompared(): number {
    const { first, partner = first, width, distances } = this;
    const { isSum } = this.task.piece;
    let value = isSum ? 0 : Infinity;
    for (const index of new Set([first, partner])) {
      for (let column = 0; column < width; column++) {
        if (column === index || column === first) continue;
        const distance = distances[index * width + column];
        value = isSum ? value + distance : Math.min(value, distance);
      }
    }
    return value;
  }

  /** The distances from a solution to all columns, with 0 for the skipped ones. */
  private rowFor(matching: Matching, skipped: readonly (number | undefined)[]): number[] {
    const { problem } = this.task.piece;
    return [...this.matchings, ...problem.from].map((other, column) =>
      skipped.includes(column) ? 0 : distanceBetween(problem, matching, other),
    );
  }
}
