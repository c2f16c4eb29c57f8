import { pairCount, type Matching } from '@divmatch/diversity';
import { Meter, type Pausing } from '../portfolio/meter.js';
import type { Method, Task } from '../portfolio/method.js';
import { sumAt } from '../prepare/edge-sets.js';
import type { Piece } from '../prepare/piece.js';
import { Rate } from '../prepare/rate.js';
import type { Oracle } from '../prepare/solutions.js';
import { DistanceTable } from './distance-table.js';
import { MeasuredTable } from './measured-table.js';

/** So many turns in a row that bring next to nothing end the evening out. */
const PATIENCE = 16;
/** After this many moves for each solution without a new best, a proposal is taken whatever it brings. */
const MOVES_BETWEEN_KICKS = 40;
/** How fast the penalty for overspending grows and shrinks. */
const STRICTNESS_GROWTH = 1.3;
/** From equal solutions. It keeps the first moves within the budget, so that there is soon something to offer. */
const FIRST_STRICTNESS = 1e4;
/** Under `min`, the mean loss that a swap may bring while the search is stalled. */
const HEAT = 4;
const COSTS_PER_WEIGHT = 256;

/** Local search under the gains, for `min` and for budgets. */
export const exchangeSearch: Method = {
  name: 'exchange search',
  covers: (piece) => !piece.isEdgeSum,
  steps: (task) => searchFromBest(task, DistanceTable),
};

/** The same search, judged by a measure that is no sum over edges. */
export const measureSearch: Method = {
  name: 'search by the measure',
  covers: ({ problem }) => !problem.measure.edgeWeight,
  steps: (task) => searchFromBest(task, MeasuredTable),
};

function* searchFromBest(task: Task, Table: new (task: Task) => DistanceTable): Pausing<void> {
  const { piece, findings } = task;
  yield piece.callWork;
  const search = new ExchangeSearch(task, new Table(task));
  for (let known = -1; ;) {
    if (findings.value > known) {
      known = findings.value;
      yield* search.restartFrom(findings.matchings);
    }
    yield* search.move();
    known = Math.max(known, search.offeredValue);
  }
}

/**
 * Makes exchanges: between two of the solutions, which is a trade and keeps the sum of distances, or between one
 * and a proposal of the oracle.
 *
 * Under `min`, a swap is judged by the squares of what the distances lack to a target. A high target asks for
 * a greater sum, and a low one for an even spread. A solution may overspend the budget for a while, at a
 * penalty that grows until none does. All gains and penalties are counted in mean edges.
 */
export class ExchangeSearch {
  /** The value of the findings when the search last raised it. */
  offeredValue = -1;
  private readonly piece: Piece;
  private readonly rate: Rate;
  private readonly oracle: Oracle;
  private readonly meter = new Meter();
  private readonly limit: number;
  private target = 0;
  /** The cost from which on the penalty is due. */
  private allowance = Infinity;
  private strictness = 1;
  private best = -1;
  /** The best solutions, until they have been offered. */
  private unoffered: readonly Matching[] | undefined;
  private stalled = 0;

  constructor(
    private readonly task: Task,
    private readonly table: DistanceTable,
    rate?: number,
  ) {
    const piece = (this.piece = task.piece);
    this.oracle = piece.solutions.newOracle();
    this.limit = piece.budget?.limit ?? Infinity;
    this.rate = new Rate(piece);
    this.rate.value = rate || this.rate.value;
  }

  get isAdmitted(): boolean {
    return this.best >= 0;
  }

  /** Goes on from these solutions, and trades until their distances and costs are as even as they will get. */
  *restartFrom(matchings: readonly Matching[]): Pausing<void> {
    const { table, piece, meter } = this;
    for (const [index, matching] of matchings.entries()) {
      table.replace(index, matching);
      if (meter.spend(table.work)) yield meter.pause();
    }
    this.strictness = this.record().total === 0 ? FIRST_STRICTNESS : 1;
    for (let idle = 0, lowest = Infinity; idle < PATIENCE && lowest > 0; idle++) {
      const { least, total, excess } = this.record();
      this.target = total / pairCount(piece.problem);
      const fault =
        (piece.isSum ? 0 : (this.target - least) / table.unit) + this.worthOf(excess) / table.others;
      if (fault < 0.99 * lowest) [idle, lowest] = [0, fault];
      yield* this.trade(fault > 0 ? piece.count : 0);
    }
  }

  /** One call of the oracle, and some trades. */
  *move(): Pausing<void> {
    const { table, piece, meter } = this;
    const { count } = piece;
    const { random } = this.task.run;
    yield piece.callWork;
    const { least, neediest } = this.survey();
    const reached = Math.max(least, this.best);
    this.target = reached + table.unit * 6 * (2 + reached / table.unit / 20) ** random.float();
    const index = random.below(2) ? neediest : random.below(count);
    const proposal = this.propose(index);
    if (!proposal) return;
    this.allowance = this.limit;
    if (++this.stalled % (MOVES_BETWEEN_KICKS * count) === 0) table.replace(index, proposal);
    else {
      // While the proposal pays, the next solution gets it too.
      for (let turn = 0; turn < count; turn++) {
        const gain = this.swapWhatPays((index + turn) % count, proposal);
        if (meter.spend(table.work)) yield meter.pause();
        if (gain <= 0) break;
      }
    }
    this.target = Math.max(reached + 2 * table.unit, this.survey().total / pairCount(piece.problem));
    yield* this.trade(count === 2 ? 1 : Math.min(count ** 2 / 2, piece.callWork / table.work));
  }

  private survey(): { least: number; total: number; excess: number; neediest: number } {
    const { distances, costs, width } = this.table;
    const { count, isSum } = this.piece;
    let [least, total, excess, neediest] = [Infinity, 0, 0, 0];
    const offset = this.task.run.random.below(count);
    for (let turn = 0; turn < count; turn++) {
      const index = (offset + turn) % count;
      for (let column = 0; column < width; column++) {
        const distance = distances[index * width + column];
        if (column > index) total += distance;
        if (column === index || distance >= least) continue;
        least = distance;
        if (excess === 0) neediest = isSum ? offset : index;
      }
      if (costs[index] - this.limit > excess) [excess, neediest] = [costs[index] - this.limit, index];
    }
    return { least, total, excess, neediest };
  }

  private record(): ReturnType<ExchangeSearch['survey']> {
    const found = this.survey();
    const value = this.piece.isSum ? found.total : found.least;
    if (found.excess === 0 && (this.best < 0 || this.piece.beats(value, this.best))) {
      this.best = Math.max(0, value);
      this.unoffered = this.table.matchings;
      this.stalled = 0;
    }
    return found;
  }

  /** Makes some trades, and offers the best solutions so far. */
  private *trade(trades: number): Pausing<void> {
    const { table, piece, limit, meter } = this;
    const { findings, run } = this.task;
    const { count } = piece;
    // A survey should cost no more than the trades between two.
    const tradesPerSurvey = Math.ceil(count / piece.graph.vertexCount);
    let found = this.record();
    // A penalty leaves a small excess, so it starts below the limit where the solutions have room on average.
    const meanCost = table.costs.reduce((sum, cost) => sum + cost) / count;
    this.allowance = found.excess > 0 ? Math.min(limit, (limit + meanCost) / 2) : limit;
    for (let trade = 0; count > 1 && trade < trades; trade++) {
      const index = run.random.below(2) ? found.neediest : run.random.below(count);
      this.swapWhatPays(index, (index + 1 + run.random.below(count - 1)) % count);
      if (trade % tradesPerSurvey === 0) found = this.record();
      if (meter.spend(table.work)) yield meter.pause();
    }
    const strictness = this.strictness * STRICTNESS_GROWTH ** (found.excess > 0 ? 1 : -1);
    this.strictness = Math.max(1 / 2, Math.min(Number.MAX_SAFE_INTEGER, strictness));
    // While the least distance is 0, solutions that differ more show in no value.
    const isStillZero = this.best === 0 && found.excess === 0;
    const { value } = findings;
    const isExact = piece.hasExactSums && piece.problem.measure.edgeWeight;
    findings.offer(isStillZero ? table.matchings : this.unoffered, isExact ? this.best : undefined);
    if (findings.value > value) this.offeredValue = findings.value;
    this.unoffered = undefined;
  }

  /**
   * Compares a solution with a proposal, or with the solution of that index. Swaps the exchanges that do little
   * harm at random, and then those that pay, until none does. Returns the gain.
   */
  private swapWhatPays(index: number, other: Matching | number): number {
    const { table } = this;
    const { random } = this.task.run;
    const heat = this.piece.isSum || this.stalled === 0 ? 0 : HEAT;
    const exchanges = table.compare(index, other);
    const order = random.shuffle(new Int32Array(exchanges).map((_, exchange) => exchange));
    let gained = 0;
    for (let pass = 0, isChanged = true; isChanged && pass < 3; pass++) {
      isChanged = false;
      for (const exchange of order) {
        const gain =
          this.gainOf(exchange, index, 1) +
          (typeof other === 'number' ? this.gainOf(exchange, other, -1) : 0);
        const tolerated = pass === 0 ? heat * Math.log(1 - random.float()) : 0;
        if (gain < tolerated || (gain === 0 && (pass > 0 || random.below(2)))) continue;
        table.swap(exchange);
        gained += gain;
        isChanged = true;
      }
    }
    table.commit();
    return gained;
  }

  /** What the swap of an exchange does for one of the two solutions. */
  private gainOf(exchange: number, index: number, sign: number): number {
    const { distances, shifts, costs, costShifts, width, unit } = this.table;
    let gain = 0;
    for (let column = 0; column < width; column++) {
      const shift = sign * shifts[exchange * width + column];
      const lack = this.target - distances[index * width + column];
      gain += this.piece.isSum ? shift : (Math.max(0, lack) ** 2 - Math.max(0, lack - shift) ** 2) / unit;
    }
    if (!this.piece.budget) return gain / unit;
    const excess = costs[index] - this.allowance;
    return gain / unit + this.penalty(excess) - this.penalty(excess + sign * costShifts[exchange]);
  }

  private worthOf(cost: number): number {
    return (this.rate.value * cost) / this.piece.meanWeight;
  }

  private penalty(excess: number): number {
    const worth = Math.max(0, this.worthOf(excess));
    return this.strictness * worth * (1 + worth / this.table.others ** 2);
  }

  /** The oracle's answer to the other solutions, each counting for as much as its distance lacks. */
  private propose(index: number): Matching | undefined {
    const { table, piece } = this;
    const { width, others } = table;
    const { budget, gains, meanWeight } = piece;
    const { run } = this.task;
    const { random } = run;
    const pulls = table.distances.slice(index * width, (index + 1) * width).map((distance, column) => {
      return column === index ? 0 : piece.isSum ? 1 : Math.max(table.unit / 4, this.target - distance);
    });
    const totalPull = pulls.reduce((sum, pull) => sum + pull);
    // A pull towards its own edges makes the proposal differ by short cycles, which can be judged one by one.
    pulls[index] = random.below(2) ? 0 : (-totalPull / others) * random.float() ** 2;
    const isLoose = this.stalled > 4 * piece.count;
    const noise = 0.2 + (isLoose ? 8 * Math.sqrt(others) * random.float() ** 3 : 0);
    // The gains only stand in for another measure, which may mind shared edges far more.
    const aversion = piece.problem.measure.edgeWeight ? 2 : 2 * width ** random.float();
    const edgePulls = new Float64Array(gains.weights.length);
    [...table.matchings, ...piece.problem.from].forEach((matching, column) => {
      for (const edge of matching) edgePulls[edge] += pulls[column];
    });
    const costs = edgePulls.map((pull, edge) => {
      const gain = (gains.weights[edge] / meanWeight) * others * (1 - (aversion * pull) / totalPull);
      const cost = this.worthOf(budget?.costs[edge] ?? 0);
      return Math.round(COSTS_PER_WEIGHT * (cost - gain + noise * (random.float() - 0.5)));
    });
    const proposal = this.oracle.cheapest(costs, run);
    if (proposal && budget) {
      const excess = sumAt(budget.costs, proposal) - budget.limit;
      this.rate.adjust(1 + (excess / budget.slack || 0), random.float());
    }
    return proposal;
  }
}
