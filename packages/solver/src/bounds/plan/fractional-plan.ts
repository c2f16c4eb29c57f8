import type { Matching, Run } from '@divmatch/diversity';
import type { Random } from '@divmatch/graph';
import type { Matchings } from '../../prepare/matchings.js';
import type { Piece } from '../../prepare/piece.js';
import { meanSize, Rate } from '../../prepare/rate.js';
import { Constraints, positivePart } from './constraints.js';
import { overfullSets } from './overfull-sets.js';

const STEPS_PER_BATCH = 20;
/** A search for odd sets takes about as long as so many steps. */
const STEPS_PER_SEARCH = 100;
/** Searches for odd sets come ever more seldom while they find few. */
const BATCHES_BETWEEN_SEARCHES = 3;
const VERTICES_PER_WORTHWHILE_SET = 5000;
/** The larger the graph, the further its duals have to go, and so the shorter the stride of the uses. */
const LEAST_STRIDE = 0.03;
const OVERRELAXATION = 1.8;
const RATE_DAMPING = 0.3;
/** Of a mean cost at the first rate, in all that an edge can gain. The duals start at 0, and must climb that far. */
const MOST_FIRST_CHARGE = 3;
/** A share of the gain that is not worth raising the rate for. */
const NEGLIGIBLE = 1e-4;
/** The share of the budget's slack that is planned, since the matchings cannot all spend exactly alike. */
const SPENT_SHARE = 0.995;
/** Only more than this share is made up for, since overspent matchings lose much in being mended. */
const USUAL_LEFTOVER = 0.02;
/** In edge weights. The true duals of unmet limits can be far larger, which only slows the engine. */
const MOST_FORGONE = 30;
/** In edge weights. Makes each plan of a small graph give other matchings. */
const NOISE = 0.4;
/** Few distinct costs keep the engine fast. */
const COSTS_PER_WEIGHT = 8;
/** Puts the true costs first, where only cheapest matchings are admitted. */
const TIGHT_COST = 2 ** 16;

/**
 * How often each edge is to be used by the `left` matchings that are still to be chosen, as a linear program:
 *
 *   maximise  the sum of gain(e, x(e)), taken as linear between whole numbers,
 *   with      0 <= x(e) <= left,  the constraints,  and costs that exceed the least by at most `funds`.
 *
 * Solved roughly by Chambolle and Pock's primal-dual steps with diagonal step sizes, at O(edges) a step.
 * The budget's dual is the `rate`, which is adjusted between batches of steps.
 */
export class FractionalPlan {
  left: number;
  readonly rate: Rate;
  private funds: number;
  /** What the matchings that were taken last left of their funds. */
  private leftover = 0;
  private readonly constraints: Constraints;
  private readonly uses: Float64Array;
  /** What the next use of each edge gains. */
  private readonly firstGains: Float64Array;
  /** Room for a step's figures, by edge and by vertex. */
  private readonly charges: Float64Array;
  private readonly loads: Float64Array;
  /** How far the uses move in a step. The duals move by its inverse. */
  private readonly stride: number;
  /** Maximum matchings have one size, so their costs are counted from the mean, which keeps the duals small. */
  private readonly costs: Float64Array;
  private readonly origin: number;
  private readonly limit: number;
  private batches = 0;
  private wait = BATCHES_BETWEEN_SEARCHES;
  private nextSearchForSets = BATCHES_BETWEEN_SEARCHES;

  constructor(private readonly piece: Piece) {
    const { graph, solutions, gains, budget } = piece;
    const { edgeCount } = graph;
    this.left = gains.count;
    this.funds = gains.count * (budget?.slack ?? 0);
    this.constraints = new Constraints(piece.matchings as Matchings, budget?.blossoms);
    this.uses = new Float64Array(edgeCount);
    this.firstGains = this.uses.map((_, edge) => gains.nextGain(edge, 0));
    this.charges = new Float64Array(edgeCount);
    this.loads = new Float64Array(graph.vertexCount);
    this.stride = Math.max(LEAST_STRIDE, 1 / Math.sqrt(graph.vertexCount + 1)) / piece.meanWeight;
    const costs = budget?.costs ?? new Float64Array(edgeCount);
    const meanCost = solutions.haveOneSize ? costs.reduce((sum, cost) => sum + cost, 0) / edgeCount : 0;
    const origin = (this.origin = costs.every(Number.isInteger) ? Math.round(meanCost) : meanCost);
    this.costs = costs.map((cost) => cost - origin);
    this.limit = (budget?.limit ?? 0) - origin * solutions.mostEdges;
    this.rate = new Rate(piece, meanSize(this.costs) / MOST_FIRST_CHARGE);
  }

  /** Of the next batch. */
  get batchWork(): number {
    const steps = STEPS_PER_BATCH + (this.batches + 1 >= this.nextSearchForSets ? STEPS_PER_SEARCH : 0);
    return 2 * steps * this.piece.graph.edgeCount;
  }

  /** Makes a batch of steps. */
  improve(run: Run): void {
    if (++this.batches >= this.nextSearchForSets) this.addOverfullSets(run);
    this.adjustRate();
    const costs = this.costs.map((cost) => this.rate.value * cost);
    // A plain last step brings the uses and the duals back within their ranges.
    for (let step = STEPS_PER_BATCH; step > 0; step--) this.step(costs, step > 1 ? OVERRELAXATION : 1);
  }

  /** Before matchings are committed. Returns what brings back the present plan. */
  startTaking(): () => void {
    const [{ left, funds }, rate] = [this, this.rate.value];
    const [uses, firstGains] = [this.uses.slice(), this.firstGains.slice()];
    const restoreDuals = this.constraints.checkpoint();
    // What the last matchings left shrinks to about a third with each round, as the plan gets finer.
    this.funds = SPENT_SHARE * funds + Math.max(0, this.leftover - USUAL_LEFTOVER * funds) / 3;
    return () => {
      this.leftover = this.funds;
      [this.left, this.funds, this.rate.value] = [left, funds, rate];
      this.uses.set(uses);
      this.firstGains.set(firstGains);
      restoreDuals();
    };
  }

  /**
   * What the duals prove before any matching is committed, however rough they are. An admitted matching is
   * charged at most mostCharged + rate · limit, so this is the price bound, with minus the duals as its prices.
   */
  bound(): { bound: number; prices: Float64Array; limitPrice: number } {
    const { graph, gains, budget } = this.piece;
    const { scale } = this.piece.priceScale;
    const { constraints, limit, origin } = this;
    // Prices are whole, and they hold the costs' origin at the rate.
    const originPrice = Math.round(this.rate.value * origin * scale);
    const rate = (this.rate.value = originPrice / (origin * scale) || this.rate.value);
    constraints.changeDuals((dual) => Math.round(dual * scale) / scale);
    const charges = this.sumCharges();
    const charged = constraints.mostCharged();
    let bound = gains.count * (charged.total + rate * limit);
    let magnitude =
      gains.count * (charged.magnitude + rate * (Math.abs(limit) + Math.abs(budget?.limit ?? 0)));
    const prices = charges.map((charge, edge) => {
      const best = gains.bestUses(edge, -charge);
      bound += gains.gain(edge, best) - charge * best;
      magnitude += gains.gain(edge, best) + Math.abs(charge) * best;
      if (budget) return Math.round(scale * (rate * budget.costs[edge] - charge));
      // No price need be lower than that at which the edge's first use stops paying.
      return -Math.min(Math.round(scale * charge), Math.ceil(scale * gains.nextGain(edge, 0)));
    });
    // Where only cheapest matchings are admitted, duals may be negative. Prices then prove as much once they
    // put the costs first, which the price of the limit takes back.
    const costsFirst = budget?.blossoms?.isTight
      ? graph.vertexCount * prices.reduce((most, price) => Math.max(most, Math.abs(price)), 0)
      : 0;
    return {
      // Covers the rounding of a sum of so many terms.
      bound: bound + (graph.vertexCount + graph.edgeCount) * Number.EPSILON * magnitude,
      prices: prices.map((price, edge) => price + costsFirst * (budget?.costs[edge] ?? 0)),
      limitPrice: rate * scale + costsFirst,
    };
  }

  /** Whole costs under which the cheapest matching loses least by the duals, and keeps closest to the uses. */
  nextCosts(random: Random): Float64Array {
    const { uses, left, firstGains } = this;
    const { gains, budget, meanWeight } = this.piece;
    const forgone = new Float64Array(uses.length);
    this.constraints.chargeOpen(forgone, MOST_FORGONE * meanWeight);
    const urgencies = this.constraints.urgencies(uses, left);
    return this.sumCharges().map((charge, edge) => {
      const lastGain = firstGains[edge] - 2 * gains.weights[edge] * (left - 1);
      const loss = Math.max(0, charge - firstGains[edge]) + Math.min(0, charge - lastGain) - forgone[edge];
      // Edges that are often used get a lead, or they would all be left to the last matchings.
      const luck = NOISE * (random.float() + uses[edge] / left / 3);
      const planned = Math.min(1, uses[edge]) + urgencies[edge] + luck;
      const tightCost = budget?.blossoms?.isTight ? TIGHT_COST * budget.costs[edge] : 0;
      return tightCost + Math.round(COSTS_PER_WEIGHT * (loss / meanWeight - planned));
    });
  }

  /** Takes a chosen matching out of the plan. */
  commit(matching: Matching): void {
    const { gains, budget } = this.piece;
    this.left--;
    if (budget) this.funds += budget.limit - budget.slack;
    for (const edge of matching) {
      this.firstGains[edge] -= 2 * gains.weights[edge];
      this.uses[edge] = Math.max(0, this.uses[edge] - 1);
      if (budget) this.funds -= budget.costs[edge];
    }
  }

  private addOverfullSets(run: Run): void {
    const { graph } = this.piece;
    const added = this.constraints.add(overfullSets(graph, this.uses, this.left, run.shouldStop));
    const isWorthwhile = added > graph.vertexCount / VERTICES_PER_WORTHWHILE_SET;
    this.wait = isWorthwhile ? BATCHES_BETWEEN_SEARCHES : 2 * this.wait;
    this.nextSearchForSets = this.batches + this.wait;
  }

  /** For each edge, the duals of its constraints, and its cost at the rate. */
  private sumCharges(): Float64Array {
    const { charges, costs, rate, constraints } = this;
    const { from, to } = this.piece.graph;
    const { vertexDuals } = constraints;
    for (let edge = 0; edge < charges.length; edge++)
      charges[edge] = rate.value * costs[edge] + vertexDuals[from[edge]] + vertexDuals[to[edge]];
    constraints.chargeSets(charges);
    return charges;
  }

  /** The uses take a proximal step: the marginal gain is a staircase, so a use rests at each whole number for a while. */
  private step(costsAtRate: Float64Array, reach: number): void {
    const { uses, firstGains, charges, loads, left, stride, constraints } = this;
    const { countOf, vertexDuals } = constraints;
    const { weights } = this.piece.gains;
    const { from, to } = this.piece.graph;
    charges.set(costsAtRate);
    constraints.chargeSets(charges);
    loads.fill(0);
    // Each charge is read once, and its place then holds the use that the duals answer.
    const overshoots = charges;
    for (let edge = 0; edge < uses.length; edge++) {
      const first = from[edge];
      const second = to[edge];
      const use = uses[edge];
      const step = stride / countOf[edge];
      const charge = charges[edge] + vertexDuals[first] + vertexDuals[second];
      const pushed = positivePart(use + step * (firstGains[edge] - charge));
      const period = 1 + 2 * weights[edge] * step;
      const stairs = Math.floor(pushed / period);
      const free = pushed - stairs * (period - 1) - positivePart(pushed - stairs * period - 1);
      const moved = free - positivePart(free - left);
      const overshoot = (overshoots[edge] = 2 * moved - use);
      loads[first] += overshoot;
      loads[second] += overshoot;
      uses[edge] = use + reach * (moved - use);
    }
    constraints.moveDuals(overshoots, loads, left, 1 / stride, reach);
  }

  private adjustRate(): void {
    const { uses, left, constraints, rate } = this;
    const { budget, count, meanWeight } = this.piece;
    if (!budget) return;
    const charges = this.sumCharges();
    let charged = 0;
    let reducedCost = 0;
    let size = 0;
    for (let edge = 0; edge < uses.length; edge++) {
      charged += uses[edge] * charges[edge];
      reducedCost += uses[edge] * budget.reducedCosts[edge];
      size += uses[edge];
    }
    if (size === 0) return;
    // The constraints do not hold exactly yet, and their duals tell what it would cost to mend that.
    const before = rate.value;
    const cost = (charged - left * constraints.mostCharged().total) / before;
    const spent = Math.max(reducedCost, cost - left * (this.limit - budget.slack));
    const negligible = (NEGLIGIBLE * size * count * meanWeight) / before;
    rate.adjust((spent + negligible) / (Math.max(0, this.funds) + negligible), RATE_DAMPING);
    // At a high rate the duals are mostly those of the costs, and so they grow with it.
    if (rate.value > rate.first) constraints.changeDuals((dual) => (dual * rate.value) / before);
  }
}
