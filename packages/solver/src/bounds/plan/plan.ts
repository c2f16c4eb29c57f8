import type { Matching } from '@divmatch/diversity';
import type { Pausing } from '../../portfolio/meter.js';
import type { Method, Pause, Task } from '../../portfolio/method.js';
import { polish } from '../../search/polish.js';
import { FractionalPlan } from './fractional-plan.js';

/** In batches of steps. A bound is taken after each stretch as long as the first round. */
const ROUNDS = [4, 12, 36];
/** It ends after so many rounds in a row that leave the gap as it was. */
const MOST_IDLE_ROUNDS = 16;

/**
 * Bounds the total by a fractional plan of the edges' uses, and takes matchings off it. The last round is repeated
 * for its fresh drafts, except on a sum over edges: large odd sets are then in the way, which only the oracle knows.
 */
export const plan: Method = {
  name: 'plan',
  covers: ({ matchings, isBoundedByTotal, isFlow, isEdgeSum, count }) =>
    matchings !== undefined && isBoundedByTotal && !isFlow && !(isEdgeSum && count === 1),
  *steps(task) {
    const { piece, findings } = task;
    yield isNeeded(task);
    const fractional = new FractionalPlan(piece);
    for (const batches of ROUNDS) yield* makeRound(task, fractional, batches);
    for (let idle = 0; !piece.isEdgeSum && idle < MOST_IDLE_ROUNDS;) {
      const { gap } = findings;
      yield* makeRound(task, fractional, ROUNDS[ROUNDS.length - 1]);
      idle = findings.gap < gap ? 0 : idle + 1;
    }
  },
};

/** Where few odd cycles are in the way, the flow relaxation has solved the same program. */
function isNeeded({ findings }: Task): () => boolean {
  return () => findings.sizePrice === undefined;
}

/** Spends so many batches on the bound, and as many on matchings. */
function* makeRound(task: Task, fractional: FractionalPlan, batches: number): Generator<Pause, void> {
  for (let done = 0; done < batches; done += ROUNDS[0]) {
    yield* improve(task, fractional, ROUNDS[0]);
    task.findings.offerPrices(fractional.bound());
    yield isNeeded(task);
  }
  const matchings = yield* takeMatchings(task, fractional, batches);
  if (matchings) yield* polish(task, { matchings, rate: fractional.rate.value });
}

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
  const restore = fractional.startTaking();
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
