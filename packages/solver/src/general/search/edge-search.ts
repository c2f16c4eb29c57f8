import { pairCount, reaches, type EdgeGains, type Matching, type Run } from '@divmatch/diversity';
import { MatchingSolver } from '@divmatch/matching';
import type { Incumbent } from '../incumbent.js';
import type { Setting } from '../setting.js';
import { Lineup } from './lineup.js';

const COSTS_PER_WEIGHT = 256;
const TRADES_PER_MOVE = 8;
/** After this many moves for each matching without a new best, a proposal is taken whatever it brings. */
const MOVES_BETWEEN_KICKS = 40;
const STRICTNESS = { least: 0.5, most: 1e12, growth: 1.3 };
/** Evening out ends after so many turns that do not bring this share of what is missing. */
const IDLE_TURNS = 16;
const LEAST_PROGRESS = 0.01;
/** In edge weights, for each other matching. */
const MOST_NOISE = 8;
/** Under `min`, the mean loss that a swap may bring while the search is stalled. */
const HEAT = 4;
const RATE_RANGE = 2 ** 30;
/** The first rate is cautious, and a quick start has few proposals in which to spend the budget. */
const SCATTER_RATE_FALL = 3;
/** A quick start takes the most proposals only while two matchings are still equal. */
const SCATTER_PROPOSALS = { least: 3, most: 8 };

/**
 * Local search under a sum over edges. It swaps paths and cycles: between two of the matchings, which is
 * a trade and keeps the sum of distances, or between one and a proposal of the engine.
 *
 * Under `min`, a swap is judged by the squares of what the distances lack to a target. A high target asks for
 * a greater sum, and a low one for an even spread. A matching may overspend the budget for a while, at a
 * penalty that grows until none does.
 */
export class EdgeSearch {
  /** The gain in the sum of distances that a unit of cost is worth. */
  rate: number;
  private readonly firstRate: number;
  private readonly lineup: Lineup;
  private readonly solver: MatchingSolver;
  private readonly isSum: boolean;
  /** Whether the distances here are the measure's own, with no rounding piling up. */
  private readonly isExact: boolean;
  /** The mean edge weight. */
  private readonly unit: number;
  private target = 0;
  /** The cost from which on the penalty is due. */
  private allowance = Infinity;
  private strictness = 1;
  private best = -Infinity;
  /** The best matchings, until the incumbent has been offered them. */
  private unoffered: (() => Matching[]) | undefined;
  private stalled = 0;

  /** `gains` has the measure's edge weights, or a stand-in for them. */
  constructor(
    private readonly setting: Setting,
    private readonly gains: EdgeGains,
    private readonly incumbent: Incumbent,
    private readonly run: Run,
  ) {
    const { problem, kind, budget } = setting;
    const mean = (values: Float64Array) =>
      values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length || 1;
    this.lineup = new Lineup(problem.graph, gains.weights, budget?.costs, problem.count, problem.from);
    this.solver = new MatchingSolver(problem.graph, { kind });
    this.isSum = problem.objective === 'sum' || pairCount(problem) === 1;
    const greatestSum = pairCount(problem) * gains.weights.reduce((sum, weight) => sum + weight, 0);
    this.isExact =
      Boolean(problem.measure.edgeWeight) && gains.weights.every(Number.isInteger) && greatestSum < 2 ** 53;
    this.unit = mean(gains.weights);
    this.rate = this.firstRate = budget ? (this.lineup.width * this.unit) / mean(budget.reducedCosts) : 0;
  }

  /** The sum of the present distances. */
  get total(): number {
    return this.survey().total;
  }

  /** Goes on from these matchings of the kind. A stop midway leaves the search unfit for more. */
  async restartFrom(matchings: readonly Matching[]): Promise<void> {
    const { lineup, run } = this;
    for (const [index, matching] of matchings.entries()) {
      if (!(await run.proceed())) return;
      for (let part = lineup.splitFrom(index, matching); part > 0; part--) lineup.swap(part - 1);
    }
    this.strictness = 1;
    await this.evenOut();
  }

  /** Trades until the distances and costs are as even as they will get, or for `turns` trades per matching. */
  async evenOut(turns = Infinity): Promise<void> {
    const { lineup, incumbent, run } = this;
    let lowest = Infinity;
    for (let idle = 0; idle < IDLE_TURNS && turns > 0 && !incumbent.isSettled; idle++, turns--) {
      const { least, total, excess } = this.record();
      this.target = total / pairCount(this.setting.problem);
      const fault = (this.isSum ? 0 : this.target - least) + (this.rate * excess) / (lineup.width - 1);
      if (fault < (1 - LEAST_PROGRESS) * lowest) [idle, lowest] = [0, fault];
      await this.trade(fault > 0 ? lineup.count : 0);
      if (fault <= 0 || run.shouldStop()) return;
    }
  }

  /** Makes up to `moves` moves, of one engine call and some trades each. */
  async advance(moves: number): Promise<void> {
    const { lineup, incumbent, run, unit } = this;
    const { random } = run;
    for (; moves > 0 && !incumbent.isSettled && (await run.proceed()); moves--) {
      const { least, neediest } = this.survey();
      const reached = Math.max(least, this.best);
      this.target = reached + unit * 6 * (2 + reached / unit / 20) ** random.float();
      const index = random.below(2) ? neediest : random.below(lineup.count);
      const proposal = this.propose(index);
      if (!proposal) return;
      const parts = lineup.splitFrom(index, proposal);
      this.allowance = this.setting.budget?.limit ?? Infinity;
      if (++this.stalled % (MOVES_BETWEEN_KICKS * lineup.count) > 0)
        this.swapWhatPays(parts, index, undefined);
      else for (let part = 0; part < parts; part++) lineup.swap(part);
      this.target = Math.max(reached + 2 * unit, this.total / pairCount(this.setting.problem));
      await this.trade(lineup.count === 2 ? 1 : TRADES_PER_MOVE);
    }
  }

  /**
   * A quick start from equal matchings: for each of a few proposals, every matching takes a random half of the
   * paths and cycles that the budget has room for. So a few engine calls make all of them differ.
   */
  async scatter(): Promise<void> {
    const { lineup, incumbent, run } = this;
    const { budget } = this.setting;
    const limit = budget?.limit ?? Infinity;
    for (let turn = 0; turn < SCATTER_PROPOSALS.most && !incumbent.isSettled; turn++) {
      if (turn >= SCATTER_PROPOSALS.least && this.survey().least > 0) return;
      const proposal = this.propose(turn % lineup.count);
      if (!proposal) return;
      for (let index = 0; index < lineup.count && (await run.proceed()); index++) {
        for (let part = lineup.splitFrom(index, proposal) - 1; part >= 0; part--) {
          if (run.random.below(2) && lineup.costs[index] + lineup.costShifts[part] <= limit)
            lineup.swap(part);
        }
      }
      const unspent = proposal.reduce((rest, edge) => rest - (budget?.costs[edge] ?? 0), limit);
      if (budget && unspent > budget.slack / 2) this.rate /= SCATTER_RATE_FALL;
      await this.trade(0);
    }
  }

  private survey(): { least: number; total: number; excess: number; neediest: number } {
    const { distances, costs, count, width } = this.lineup;
    const limit = this.setting.budget?.limit ?? Infinity;
    let [least, total, excess, neediest] = [Infinity, 0, 0, 0];
    const offset = this.run.random.below(count);
    for (let turn = 0; turn < count; turn++) {
      const index = (offset + turn) % count;
      for (let column = 0; column < width; column++) {
        const distance = distances[index * width + column];
        if (column > index) total += distance;
        if (column === index || distance >= least) continue;
        least = distance;
        if (excess === 0) neediest = this.isSum ? offset : index;
      }
      if (costs[index] - limit > excess) [excess, neediest] = [costs[index] - limit, index];
    }
    return { least, total, excess, neediest };
  }

  private record(): ReturnType<EdgeSearch['survey']> {
    const found = this.survey();
    const value = this.isSum ? found.total : found.least;
    if (found.excess === 0 && (this.best < 0 || !reaches(this.best, value))) {
      this.best = value;
      this.unoffered = this.lineup.snapshot();
      this.stalled = 0;
    }
    return found;
  }

  /** Makes some trades, and offers the best matchings so far. */
  private async trade(trades: number): Promise<void> {
    const { lineup, run, setting } = this;
    const { count } = lineup;
    // A survey should cost no more than the trades between two.
    const tradesPerSurvey = Math.ceil(count / setting.problem.graph.vertexCount);
    let found = this.record();
    // A penalty leaves a small excess, so it starts below the limit where the matchings have room on average.
    const limit = setting.budget?.limit ?? Infinity;
    const meanCost = lineup.costs.reduce((sum, cost) => sum + cost) / count;
    this.allowance = found.excess > 0 ? Math.min(limit, (limit + meanCost) / 2) : limit;
    for (let trade = 0; count > 1 && trade < trades && (await run.proceed()); trade++) {
      const index = run.random.below(2) ? found.neediest : run.random.below(count);
      const partner = (index + 1 + run.random.below(count - 1)) % count;
      this.swapWhatPays(lineup.split(index, partner), index, partner);
      if (trade % tradesPerSurvey === 0) found = this.record();
    }
    const strictness =
      found.excess > 0 ? this.strictness * STRICTNESS.growth : this.strictness / STRICTNESS.growth;
    this.strictness = Math.max(STRICTNESS.least, Math.min(STRICTNESS.most, strictness));
    // While the least distance is 0, matchings that differ more show in no value.
    const isStillZero = this.best === 0 && found.excess === 0;
    const matchings = isStillZero ? lineup.matchings() : this.unoffered?.();
    this.unoffered = undefined;
    if (!matchings?.every((matching) => setting.budget?.admits(matching) ?? true)) return;
    this.incumbent.offer('search', matchings, this.isExact ? this.best : undefined);
  }

  /** Swaps the parts that do little harm at random, and then those that pay, until none does. */
  private swapWhatPays(parts: number, index: number, partner: number | undefined): void {
    const { lineup } = this;
    const { random } = this.run;
    const heat = this.isSum || this.stalled === 0 ? 0 : HEAT * this.unit;
    const order = random.shuffle(new Int32Array(parts).map((_, part) => part));
    for (let pass = 0, isChanged = true; isChanged && pass < 3; pass++) {
      isChanged = false;
      for (const part of order) {
        const gain =
          this.gainOf(part, index, 1) + (partner === undefined ? 0 : this.gainOf(part, partner, -1));
        const tolerated = pass === 0 ? heat * Math.log(1 - random.float()) : 0;
        if (gain < tolerated || (gain === 0 && (pass > 0 || random.below(2)))) continue;
        lineup.swap(part);
        isChanged = true;
      }
    }
  }

  /** What the swap of a part does for one of the two matchings. */
  private gainOf(part: number, index: number, sign: number): number {
    const { distances, shifts, costs, costShifts, width } = this.lineup;
    const { target, unit } = this;
    let gain = 0;
    for (let column = 0; column < width; column++) {
      const shift = sign * shifts[part * width + column];
      const lack = target - distances[index * width + column];
      gain += this.isSum ? shift : (Math.max(0, lack) ** 2 - Math.max(0, lack - shift) ** 2) / unit;
    }
    if (!this.setting.budget) return gain;
    const excess = costs[index] - this.allowance;
    return gain + this.penalty(excess) - this.penalty(excess + sign * costShifts[part]);
  }

  private penalty(excess: number): number {
    const worth = Math.max(0, this.rate * excess);
    return this.strictness * worth * (1 + worth / (this.unit * (this.lineup.width - 1) ** 2));
  }

  /** The engine's answer to the other matchings, each counting for as much as its distance lacks. */
  private propose(index: number): Matching | undefined {
    const { lineup, unit, run } = this;
    const { width } = lineup;
    const { budget } = this.setting;
    const { weights } = this.gains;
    const { random } = run;
    const pulls = lineup.distances.slice(index * width, (index + 1) * width).map((distance, column) => {
      return column === index ? 0 : this.isSum ? 1 : Math.max(unit / 4, this.target - distance);
    });
    const totalPull = pulls.reduce((sum, pull) => sum + pull);
    const others = width - 1;
    // A pull towards its own edges makes the proposal differ by short cycles, which can be judged one by one.
    pulls[index] = random.below(2) ? 0 : (-totalPull / others) * random.float() ** 2;
    const isLoose = this.stalled > 4 * lineup.count;
    const noise = unit * (0.2 + (isLoose ? MOST_NOISE * Math.sqrt(others) * random.float() ** 3 : 0));
    const costs = lineup.sumOver(pulls).map((pull, edge) => {
      const gain = weights[edge] * others * (1 - (2 * pull) / totalPull) + noise * (random.float() - 0.5);
      return Math.round((COSTS_PER_WEIGHT * (this.rate * (budget?.costs[edge] ?? 0) - gain)) / unit);
    });
    if (!this.solver.minimize(costs, { shouldStop: run.shouldStop })) return undefined;
    const proposal = this.solver.edges();
    if (budget) {
      const excess = proposal.reduce((sum, edge) => sum + budget.costs[edge], -budget.limit);
      const ratio = budget.slack > 0 ? 1 + excess / budget.slack : excess > 0 ? Infinity : 1;
      const rate = this.rate * Math.max(1 / 2, Math.min(4, ratio)) ** random.float();
      this.rate = Math.max(this.firstRate / RATE_RANGE, Math.min(this.firstRate * RATE_RANGE, rate));
    }
    return proposal;
  }
}
