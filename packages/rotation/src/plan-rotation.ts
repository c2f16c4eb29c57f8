import { Run } from '@divmatch/diversity';
import { RUN_OPTIONS } from '@divmatch/diversity/internal';
import {
  checkFor,
  requireOptions,
  warnOfIgnoredOptions,
  warnOfMisplacedOptions,
} from '@divmatch/graph/internal';
import { placementBound } from './bounds/counting.js';
import { findCapacities } from './layout/capacity.js';
import { ABSENT, compileModel, type Group, type Model } from './model/model.js';
import { sizesOf } from './model/numbers.js';
import type { NumberedRound } from './model/past.js';
import { explainMix, explainRepeats, explainRoles, explainSizes, explainTurns } from './report/notes.js';
import { countRepeats, describeRounds, listChanges } from './report/rounds.js';
import { explainSitOuts } from './report/sit-outs.js';
import { assignRoles } from './roles.js';
import { Aim } from './search/aims.js';
import { findSchedule } from './search/find-schedule.js';
import { Planner } from './search/planner.js';
import type { RotationOptions, RotationProblem, RotationResult } from './types.js';

const PROBLEM_FIELDS = [
  ...['people', 'rounds', 'size', 'groups', 'history', 'odd', 'mix', 'similar', 'roles', 'revise'],
  ...['allowed', 'avoid', 'apart', 'together', 'absent', 'pins', 'cooldown'],
];

/** The search leaves this much of the time limit, and at most half, for a quick pass and the result. */
const FINISHING_SECONDS_PER_SEAT = 2e-6;

const requireProblem = checkFor<RotationProblem>(
  '{ people, rounds }',
  ({ people, rounds }) => people ?? rounds,
);

/**
 * Plans all rounds together. The aims, in order: most people placed; words spread evenly; sit-outs and larger groups
 * shared fairly; fewest repeats; fewest changes to a plan; repeats spread evenly; level or alike groups; repeats far
 * apart; preferences. Rejects with an InputError for a bad problem.
 */
export async function planRotation(
  problem: RotationProblem,
  options: RotationOptions = {},
): Promise<RotationResult> {
  requireProblem('planRotation', 'problem', problem);
  requireOptions('planRotation', options, RUN_OPTIONS);
  warnOfIgnoredOptions('planRotation', problem, PROBLEM_FIELDS);
  warnOfMisplacedOptions('planRotation', problem, options, Object.keys(RUN_OPTIONS));
  const { onProgress, ...limits } = options;
  const wholeRun = new Run(limits);
  const model = compileModel(problem);
  const seconds = wholeRun.secondsLeft();
  const finishing = Math.min(seconds / 2, FINISHING_SECONDS_PER_SEAT * model.headcount * model.rounds.length);
  const run = new Run({ ...limits, timeLimit: seconds - finishing });
  const { held } = model.timeline;
  const heldRepeats = held.length > 0 ? countRepeats(describeRounds(model, held)) : 0;
  const planner = new Planner(model, await findCapacities(model, run));
  const { capacities } = planner;
  const isPlacementProven = capacities.every(({ isProven }) => isProven);
  planner.onBatch = (costs) => {
    // The bound is for full rounds, which a schedule within the cooldown shows to be possible.
    if (isPlacementProven && costs[Aim.cooldown] === 0 && costs[Aim.unplaced] === planner.leastUnplaced) {
      onProgress?.({
        repeats: heldRepeats + costs[Aim.repeats],
        minimumRepeats: heldRepeats + planner.bound.repeats,
      });
    }
  };
  const schedule = await findSchedule(planner, run);

  const seated = capacities.map(({ people }, round) => schedule.groups(round, people));
  const isFull =
    isPlacementProven &&
    capacities.every(({ groups }, round) => `${sizesOf(groups)}` === `${sizesOf(seated[round])}`);
  const bound = isFull ? planner.bound : placementBound(model, seated);
  const repeats = schedule.costs[Aim.repeats];
  const isFairBoundTelling =
    bound.repeats < planner.fairBound.repeats && planner.fairBound.repeats <= repeats;
  const fairBound = isFull && isFairBoundTelling ? planner.fairBound : undefined;

  const groups = model.rounds.map((_, round) => inOrder(schedule.groups(round)));
  const roleGap = problem.roles && assignRoles(model, groups);
  const rounds = describeRounds(model, [
    ...held,
    ...groups.map((own, round) => nameRound(model, round, own)),
  ]);
  return {
    schemaVersion: 1,
    status: isFull && repeats === bound.repeats ? 'optimal' : 'feasible',
    repeats: heldRepeats + repeats,
    minimumRepeats: heldRepeats + bound.repeats,
    ...(fairBound && { minimumFairRepeats: heldRepeats + fairBound.repeats }),
    rounds,
    ...(problem.roles && { roles: [...problem.roles] }),
    ...(problem.revise && {
      held: held.at(-1)?.round ?? 0,
      changes: listChanges(model, rounds, problem.roles !== undefined),
    }),
    notes: [
      ...explainRepeats({ repeats, heldRepeats, bound, fairBound }),
      ...explainSizes(schedule),
      ...explainSitOuts(schedule),
      ...explainMix(schedule),
      ...explainTurns(schedule),
      ...explainRoles(model, roleGap ?? []),
    ],
  };
}

function inOrder(groups: number[][]): number[][] {
  for (const group of groups) group.sort((first, second) => first - second);
  return groups.sort((first, second) => first.length - second.length);
}

function nameRound({ names, rounds, past }: Model, round: number, groups: readonly Group[]): NumberedRound {
  const isSeated = new Uint8Array(names.length);
  for (const group of groups) for (const person of group) isSeated[person] = 1;
  return {
    round: past.firstRound + round,
    groups: groups.map((group) => group.map((person) => names[person])),
    sittingOut: names.filter((_, person) => !isSeated[person] && rounds[round].attendance[person] !== ABSENT),
  };
}
