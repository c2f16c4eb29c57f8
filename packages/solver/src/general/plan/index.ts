import type { Matching, Run } from '@divmatch/diversity';
import { MatchingSolver } from '@divmatch/matching';
import { FractionalPlan, type PlanModel } from './fractional-plan.js';

/** Each ends with a bound. */
const STAGES = 10;
/** Where time is short, the steps get this share of it, and the engine the rest. */
const PLANNING_SHARE = 0.35;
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
  const planning = run.part({ timeLimit: run.secondsLeft() * PLANNING_SHARE });
  for (let stage = 0, isOnTime = true; stage < STAGES && isOnTime; stage++) {
    isOnTime = await plan.improve(steps / STAGES, planning);
    const { bound, prices } = plan.bound(scale);
    if (!onBound(bound, prices)) return { matchings, rate: plan.rate };
  }
  const { rate } = plan;
  const solver = new MatchingSolver(model.graph, { kind: model.kind });
  plan.funds *= SPENT_SHARE;
  while ((await run.proceed()) && solver.minimize(plan.nextCosts(run.random), run)) {
    matchings.push(solver.edges());
    plan.commit(matchings[matchings.length - 1]);
    if (plan.left === 0) break;
    const mending = run.part({ timeLimit: (run.secondsLeft() * PLANNING_SHARE) / plan.left });
    await plan.improve(steps / model.gains.count, mending);
  }
  return { matchings, rate };
}
