import type { Matching, Run } from '@divmatch/diversity';
import { splitIntoMatchings, TwoMatchingSolver } from '@divmatch/reductions';
import { maximumStructure, oddComponents, type OddSet } from '../odd-sets.js';
import type { SumProblem } from './pieces.js';

/** In mean edge weights. A long cycle's penalty is paid on many edges, so it starts small. */
const FIRST_CYCLE_STEP = 0.02;
const FIRST_COMPONENT_STEP = 0.5;
const STEP_GROWTH = 1.3;
const PENALTY_DECAY = 0.95;
/** In greatest gains: the reward for covering a vertex that every maximum matching covers. */
const COVER_REWARD = 512;
const MOST_PROFIT = 2 ** 44;

/** The penalty of a full set may be negative. */
interface PenalizedSet extends OddSet {
  penalty: number;
  step: number;
  lastSign: number;
}

/**
 * The edge uses of two matchings are a 2-matching without odd cycles, and any such splits into two
 * matchings. The engine finds the best 2-matching, and the constraints on odd sets become Lagrangian
 * penalties. Where odd cycles are few, some step soon has none, and is at or next to the optimum.
 */
export class PairRelaxation {
  private readonly solver: TwoMatchingSolver;
  private readonly sets = new Map<string, PenalizedSet>();
  private readonly mustCover: Uint8Array;
  /** How often two admitted matchings use edges in all; undefined for kind `any`. */
  private readonly totalUses: number | undefined;
  private readonly meanWeight: number;
  private readonly coverReward: number;

  /** The gains are whole numbers of price units. `sizePrice` is that of the flow relaxation. */
  constructor(
    private readonly problem: SumProblem,
    sizePrice: number,
  ) {
    const { graph, kind, gains, scale } = problem;
    this.solver = new TwoMatchingSolver(graph);
    this.meanWeight = (scale * gains.weights.reduce((sum, weight) => sum + weight, 0)) / graph.edgeCount;
    const greatest = gains.weights.reduce(
      (most, _, edge) => Math.max(most, gains.nextGain(edge, 0), -gains.nextGain(edge, 1)),
      0,
    );
    this.coverReward = COVER_REWARD * Math.ceil(greatest * scale);
    this.mustCover = new Uint8Array(graph.vertexCount);
    if (kind === 'any') return;
    const { isCovered, size, oddSets } = maximumStructure(graph);
    this.totalUses = 2 * size;
    this.mustCover = isCovered;
    const step = FIRST_COMPONENT_STEP * this.meanWeight;
    for (const set of oddSets)
      this.sets.set(String(set.edges), { ...set, penalty: -sizePrice, step, lastSign: 0 });
  }

  /** A bound, with admitted matchings where this step's solution splits into such. Undefined where it could not be taken. */
  step(run: Run): { bound: number; matchings: Matching[] | undefined } | undefined {
    const { graph, gains, scale } = this.problem;
    const { mustCover, coverReward } = this;
    const shifts = gains.weights.map(
      (_, edge) => coverReward * (mustCover[graph.from[edge]] + mustCover[graph.to[edge]]),
    );
    for (const { edges, penalty } of this.sets.values())
      for (const edge of edges) shifts[edge] -= Math.round(penalty);
    const [firstUse, secondUse] = [0, 1].map((use) =>
      shifts.map((shift, edge) => shift + Math.round(gains.nextGain(edge, use) * scale)),
    );
    if (firstUse.some((profit) => profit >= MOST_PROFIT)) return undefined;
    const uses = this.solver.maximize(firstUse, secondUse, run);
    if (!uses) return undefined;

    const excessOf = ({ edges, size }: OddSet) => edges.reduce((sum, edge) => sum + uses[edge], -2 * size);
    let uncovered = mustCover.reduce((sum, must) => sum + 2 * must, 0);
    let totalUses = 0;
    uses.forEach((count, edge) => {
      uncovered -= count * (mustCover[graph.from[edge]] + mustCover[graph.to[edge]]);
      totalUses += count;
    });
    let penalties = coverReward * uncovered;
    for (const set of this.sets.values()) penalties += Math.round(set.penalty) * excessOf(set);

    const cycles = oddComponents(graph, (edge) => uses[edge] === 1).filter((set) => excessOf(set) > 0);
    for (const cycle of cycles) {
      const key = String(cycle.edges);
      const step = FIRST_CYCLE_STEP * this.meanWeight;
      if (!this.sets.has(key)) this.sets.set(key, { ...cycle, penalty: 0, step, lastSign: 0 });
    }
    for (const [key, set] of this.sets) {
      movePenalty(set, Math.sign(excessOf(set)));
      if (!set.isFull && set.penalty < 0.5 && set.lastSign < 0) this.sets.delete(key);
    }
    const splits = cycles.length === 0 && totalUses === (this.totalUses ?? totalUses);
    return {
      bound: gains.total(uses) - penalties / scale,
      matchings: splits ? splitIntoMatchings(graph, uses, 2) : undefined,
    };
  }
}

/** Steps grow while a set is off to the same side. */
function movePenalty(set: PenalizedSet, sign: number): void {
  if (set.isFull && sign * set.lastSign < 0) set.step /= 2;
  if (sign < 0 && !set.isFull) set.penalty *= PENALTY_DECAY;
  else {
    if (sign !== 0 && sign === set.lastSign) set.step *= STEP_GROWTH;
    set.penalty += sign * set.step;
  }
  set.lastSign = sign || set.lastSign;
}
