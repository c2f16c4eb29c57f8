import type { Matching } from '@divmatch/diversity';
import type { Task } from '../portfolio/method.js';
import { splice, sumAt, toggle } from '../prepare/edge-sets.js';

/**
 * Solutions side by side, with their costs and their distances under the gains kept up to date. The columns
 * are the new solutions, then the given ones.
 *
 * `compare` finds the exchanges between a new solution and another or a proposal. `swap` makes one of them on
 * trial, and `commit` keeps those that were made.
 */
export class DistanceTable {
  readonly width: number;
  /** How many distances each solution has. */
  readonly others: number;
  /** About what one edge changes in a distance. */
  unit: number;
  /** The new solutions, as of the last commit. The list is replaced, and never changed. */
  matchings: readonly Matching[];
  /** A row of `width` for each new solution. */
  readonly distances: Float64Array;
  readonly costs: Float64Array;
  /** For each exchange, a row of `width`: how a swap changes the first solution's distances. */
  shifts = new Float64Array(0);
  /** For each exchange, how a swap changes the first solution's cost. */
  costShifts = new Float64Array(0);
  /** The solution under comparison, and the other where that is no proposal. */
  protected first = 0;
  protected partner: number | undefined;
  /** For each edge, `words` whole numbers with a bit for each column that has it. */
  private readonly holders: Int32Array;
  private readonly words: number;
  /** All 0 outside a commit. */
  private readonly isSwappedEdge: Uint8Array;
  private exchanges: readonly Int32Array[] = [];
  private isSwapped = new Uint8Array(0);
  private other: Matching = new Int32Array(0);

  /** All new solutions start as the piece's first. */
  constructor(protected readonly task: Task) {
    const { graph, count, gains, problem, solutions, budget, meanWeight } = task.piece;
    this.width = count + problem.from.length;
    this.others = this.width - 1;
    this.unit = meanWeight;
    this.words = Math.ceil(this.width / 32);
    this.matchings = task.piece.repeat([solutions.first]);
    this.distances = new Float64Array(count * this.width);
    this.costs = new Float64Array(count).fill(budget ? sumAt(budget.costs, solutions.first) : 0);
    this.holders = new Int32Array(graph.edgeCount * this.words);
    this.isSwappedEdge = new Uint8Array(graph.edgeCount);
    [...this.matchings, ...problem.from].forEach((matching, column) => {
      for (const edge of matching) this.flip(edge, column);
      const distance = sumAt(gains.weights, toggle(solutions.first, matching));
      for (let index = 0; index < count; index++) this.distances[index * this.width + column] = distance;
    });
  }

  /** Of one comparison. */
  get work(): number {
    return 25 * (this.task.piece.solutions.mostEdges + this.width);
  }

  replace(index: number, matching: Matching): void {
    this.open(index, matching, undefined, [toggle(this.matchings[index], matching)]);
    this.swap(0);
    this.commit();
  }

  /** With a proposal, or with the new solution of that index. Returns the number of exchanges. */
  compare(index: number, other: Matching | number): number {
    const [matching, partner] =
      typeof other === 'number' ? [this.matchings[other], other] : [other, undefined];
    this.open(index, matching, partner, this.task.piece.solutions.exchanges(this.matchings[index], matching));
    return this.exchanges.length;
  }

  /** Doing so again undoes it. */
  swap(exchange: number): void {
    const { width, partner } = this;
    this.isSwapped[exchange] ^= 1;
    this.shift(this.first, exchange);
    for (let cell = exchange * width; cell < (exchange + 1) * width; cell++) this.shifts[cell] *= -1;
    this.costShifts[exchange] *= -1;
    if (partner !== undefined) this.shift(partner, exchange);
  }

  commit(): void {
    const { first, partner, other, isSwappedEdge } = this;
    const swapped = this.exchanges.filter((_, exchange) => this.isSwapped[exchange]);
    if (swapped.length === 0) return;
    for (const edges of swapped) {
      for (const edge of edges) {
        isSwappedEdge[edge] = 1;
        this.flip(edge, first);
        if (partner !== undefined) this.flip(edge, partner);
      }
    }
    const matchings = [...this.matchings];
    if (partner !== undefined) matchings[partner] = splice(other, matchings[first], isSwappedEdge);
    matchings[first] = splice(matchings[first], other, isSwappedEdge);
    this.matchings = matchings;
    isSwappedEdge.fill(0);
  }

  protected open(first: number, other: Matching, partner: number | undefined, exchanges: Int32Array[]): void {
    const { holders, words, width } = this;
    const { weights } = this.task.piece.gains;
    const edgeCosts = this.task.piece.budget?.costs;
    Object.assign(this, { first, other, partner, exchanges });
    this.isSwapped = new Uint8Array(exchanges.length);
    const shifts = (this.shifts = new Float64Array(exchanges.length * width));
    const costShifts = (this.costShifts = new Float64Array(exchanges.length));
    exchanges.forEach((edges, exchange) => {
      const row = exchange * width;
      let gainedWeight = 0;
      for (let place = 0; place < edges.length; place++) {
        const edge = edges[place];
        const sign = 1 - 2 * ((holders[edge * words + (first >> 5)] >>> first) & 1);
        gainedWeight += sign * weights[edge];
        if (edgeCosts) costShifts[exchange] += sign * edgeCosts[edge];
        for (let word = 0; word < words; word++) {
          for (let bits = holders[edge * words + word]; bits !== 0; bits &= bits - 1)
            shifts[row + 32 * word + 31 - Math.clz32(bits & -bits)] -= 2 * sign * weights[edge];
        }
      }
      for (let column = 0; column < width; column++) shifts[row + column] += gainedWeight;
      // The two stay as far apart as they were.
      shifts[row + first] = shifts[row + (partner ?? first)] = 0;
    });
  }

  protected setDistance(index: number, column: number, distance: number): void {
    this.distances[index * this.width + column] = distance;
    if (column < this.matchings.length) this.distances[column * this.width + index] = distance;
  }

  private flip(edge: number, column: number): void {
    this.holders[edge * this.words + (column >> 5)] ^= 1 << column;
  }

  private shift(index: number, exchange: number): void {
    const { distances, shifts, width } = this;
    for (let column = 0; column < width; column++)
      this.setDistance(index, column, distances[index * width + column] + shifts[exchange * width + column]);
    this.costs[index] += this.costShifts[exchange];
  }
}
