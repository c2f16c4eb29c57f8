import { Run } from '@divmatch/diversity';
import { placementBound } from './bounds/counting.js';
import { exhaustiveBound } from './bounds/exhaustive.js';
import { priceBound } from './bounds/prices.js';
import { findCapacities } from './layout/capacity.js';
import { compileModel, freePeople } from './model/model.js';
import { describeRounds } from './report/rounds.js';
import { explainRepeats, explainSitOuts } from './report/notes.js';
import { enforceCooldown } from './search/cooldown.js';
import { lookAhead } from './search/look-ahead.js';
import { Planner } from './search/planner.js';
import { roundRobin } from './search/round-robin.js';
import { Aim } from './search/schedule.js';
import type { RotationOptions, RotationProblem, RotationResult } from './types.js';

/**
 * Plans all rounds together. The aims, in order: most people placed; sit-outs and trios shared fairly;
 * fewest repeats; repeats spread evenly and far apart; preferences. Rejects with an InputError for a bad problem.
 */
export async function planRotation(
  problem: RotationProblem,
  options: RotationOptions = {},
): Promise<RotationResult> {
  const { onProgress, ...limits } = options;
  const run = new Run(limits);
  const model = compileModel(problem);
  const planner = new Planner(model, await findCapacities(model, run));
  const isPlacementProven = planner.capacities.every(({ isProven }) => isProven);
  planner.onBatch = (costs) => {
    // The bound is for full rounds, which a schedule within the cooldown shows to be possible.
    if (isPlacementProven && costs[Aim.cooldown] === 0)
      onProgress?.({ repeats: costs[Aim.repeats], minimumRepeats: planner.bound.repeats });
  };
  const classic = roundRobin(model, run.random);
  await planner.fill(classic ?? (await planFirstCycle(planner, share(run, 0.4))), run);
  planner.onBatch(planner.schedule.costs);
  let { schedule } = planner;

  if (!classic) await closeGap(planner, share(run, 0.8));
  const breaksCooldown = schedule.costs[Aim.cooldown] > 0;
  if (breaksCooldown) {
    enforceCooldown(schedule, run);
    await planner.rematchAll(run);
    await planner.reduceRepeats(20_000, run);
  }
  if (!classic || breaksCooldown) await planner.polish(share(run, 0.7));
  if (!breaksCooldown) ({ schedule } = await lookAhead(planner, run));

  const groups = model.rounds.map((_, round) => schedule.groups(round, freePeople(model, round)));
  const isFull =
    isPlacementProven &&
    planner.capacities.every(
      (capacity, round) =>
        groups[round].length === capacity.groups.length &&
        groups[round].flat().length === capacity.groups.flat().length,
    );
  const bound = isFull ? planner.bound : placementBound(model, groups.flat(2).length);
  const repeats = schedule.costs[Aim.repeats];
  return {
    schemaVersion: 1,
    status: isFull && repeats === bound.repeats ? 'optimal' : 'feasible',
    repeats,
    minimumRepeats: bound.repeats,
    rounds: describeRounds(schedule),
    notes: [...explainRepeats(repeats, bound), ...explainSitOuts(schedule, planner.capacities)],
  };
}

function share(run: Run, fraction: number): Run {
  return run.part({ timeLimit: fraction * run.secondsLeft() });
}

/** Where the new pairs run out, rounds that use them all are planned first: later rounds can then echo them. */
async function planFirstCycle(
  { model, capacities, roundsOfNewPairs }: Planner,
  run: Run,
): Promise<number[][][]> {
  if (roundsOfNewPairs < 2 || roundsOfNewPairs >= model.rounds.length) return [];
  const cycle = new Planner(
    { ...model, rounds: model.rounds.slice(0, roundsOfNewPairs) },
    capacities.slice(0, roundsOfNewPairs),
  );
  await cycle.fill([], run);
  await cycle.reduceRepeats(50_000 + 20 * cycle.seatCount, run);
  return cycle.groups();
}

/** A short search, the dearer bounds if that leaves a gap, and then a long search. */
async function closeGap(planner: Planner, run: Run): Promise<void> {
  const { model, capacities, seatCount } = planner;
  const { costs } = planner.schedule;
  await planner.reduceRepeats(Math.min(400 * seatCount, 30_000 + 10 * seatCount), share(run, 0.7));
  if (costs[Aim.repeats] > planner.bound.repeats) {
    await planner.rematchAll(share(run, 0.3));
    const priced = await priceBound(model, capacities, costs[Aim.repeats], share(run, 0.4));
    const repeats = exhaustiveBound(
      model,
      capacities,
      Math.max(priced, planner.bound.repeats),
      costs[Aim.repeats],
      run,
    );
    if (repeats > planner.bound.repeats) {
      planner.bound = { repeats, reason: 'the pairs that have not met do not fit together into full rounds' };
    }
  }
  // Where only the bound on fairness is unmet, it is usually that bound that is too low.
  const isOpen = costs[Aim.cooldown] > 0 || costs[Aim.repeats] > planner.bound.repeats;
  if (isOpen) await planner.reduceRepeats(Math.min(20 * seatCount ** 2, 2_000_000), run);
}
