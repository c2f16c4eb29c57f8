import type { Matching } from '@divmatch/diversity';
import type { Pausing } from '../../portfolio/meter.js';
import type { Method, Task } from '../../portfolio/method.js';
import { polish } from '../../search/exchange-search.js';
import { FractionalPlan } from './fractional-plan.js';

/** In batches of steps. A bound is taken after each stretch as long as the first round. */
const FIRST_ROUND = 4;
const LONGEST_ROUND = 108;
/** The share of the budget's slack that is planned, since the matchings cannot all spend exactly alike. */
const SPENT_SHARE = 0.995;

/**
 * Bounds the total by a fractional plan of the edges' uses, and takes matchings off it. Each round spends about as
 * much on the one as on the other. Rounds grow, and it ends with a longest one that narrows nothing.
 */
export const plan: Method = {
  name: 'plan',
  covers: ({ matchings, isBoundedByTotal, isEdgeSum, count, budget, priceScale }) =>
    matchings !== undefined &&
    isBoundedByTotal &&
    !(isEdgeSum && count === 1) &&
    // The program is then a flow.
    !(matchings.sides && !budget && priceScale.isExact),
  *steps(task) {
    const { piece, findings } = task;
    // Where few odd cycles are in the way, the flow relaxation has solved the same program.
    const isNeeded = () => findings.sizePrice === undefined;
    yield isNeeded;
    const fractional = new FractionalPlan(piece);
    for (let batches = FIRST_ROUND; ; batches = Math.min(3 * batches, LONGEST_ROUND)) {
      const { gap } = findings;
      for (let done = 0; done < batches; done += FIRST_ROUND) {
        yield* improve(task, fractional, FIRST_ROUND);
        findings.offerPrices(fractional.bound());
        yield isNeeded;
      }
      const matchings = yield* takeMatchings(task, fractional, batches);
      if (!matchings) return;
      yield* polish(task, { matchings, rate: fractional.rate.value }, batches / 2);
      if (batches === LONGEST_ROUND && findings.gap === gap) return;
    }
  },
};

function* improve({ run }: Task, fractional: FractionalPlan, batches: number): Pausing<void> {
  for (let batch = 0; batch < batches; batch++) {
    yield fractional.batchWork;
    fractional.improve(run);
  }
}

/**
 * Takes one matching after another off the plan, and mends it for the rest, in about `batches` in all. Under a
 * budget they cost about the limit on average, but not each. The plan is left as it was.
 */
function* takeMatchings(
  task: Task,
  fractional: FractionalPlan,
  batches: number,
): Pausing<Matching[] | undefined> {
  const { piece, run } = task;
  const oracle = piece.solutions.newOracle();
  const restore = fractional.checkpoint();
  fractional.funds *= SPENT_SHARE;
  const matchings: Matching[] = [];
  while (fractional.left > 0) {
    if (matchings.length > 0) yield* improve(task, fractional, batches / piece.count);
    yield piece.callWork;
    const next = oracle.cheapest(fractional.nextCosts(run.random), run);
    if (!next) return undefined;
    matchings.push(next);
    fractional.commit(next);
  }
  restore();
  return matchings;
}
