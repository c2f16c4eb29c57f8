import type { Matching, Run } from '@divmatch/diversity';
import { MatchingSolver } from '@divmatch/matching';
import { FractionalPlan, type PlanModel } from './fractional-plan.js';

const STAGES = 10;
/** The share of the budget's slack that is planned, since the matchings cannot all spend exactly alike. */
const SPENT_SHARE = 0.995;

export interface PlanOptions {
  /** The bound takes about so many passes over the edges, and so do the matchings. 800 is a good start. */
  readonly steps: number;
  /** Prices are whole numbers of 1 / scale. */
  readonly scale: number;
  /** Gets each bound, not yet rounded down, and returns whether to go on. The prices ignore a budget. */
  onBound(bound: number, prices: Float64Array): boolean;
}

/**
 * Bounds the sum of distances by a fractional plan. Then takes one matching after another off the plan, with
 * an engine call each, and mends the plan for the rest. Gives fewer than `gains.count` where the run stops.
 * Under a budget they cost about the limit on average but not each, and `rate` is the gain for a unit of cost.
 */
export async function solveByPlan(
  model: PlanModel,
  { steps, scale, onBound }: PlanOptions,
  run: Run,
): Promise<{ matchings: Matching[]; rate: number }> {
  const plan = new FractionalPlan(model);
  const matchings: Matching[] = [];
  for (let stage = 0; stage < STAGES; stage++) {
    if (stage > 0) plan.addOverfullSets(run);
    const isOnTime = await plan.improve(steps / STAGES, run);
    const { bound, prices } = plan.bound(scale);
    if (!onBound(bound, prices) || !isOnTime) return { matchings, rate: plan.rate };
  }
  const { rate } = plan;
  const solver = new MatchingSolver(model.graph, { kind: model.kind });
  plan.funds *= SPENT_SHARE;
  while (solver.minimize(plan.nextCosts(), { shouldStop: run.shouldStop })) {
    matchings.push(solver.edges());
    plan.commit(matchings[matchings.length - 1]);
    if (plan.left === 0 || !(await plan.improve(steps / model.gains.count, run))) break;
  }
  return { matchings, rate };
}
