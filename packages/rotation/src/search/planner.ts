import type { Run } from '@divmatch/diversity';
import { countingBound } from '../bounds/counting.js';
import { leastUnfairness } from '../bounds/fairness.js';
import { countNewPartners, type Bound } from '../bounds/new-pairs.js';
import type { Capacity } from '../layout/capacity.js';
import { freePeople, type Model } from '../model/model.js';
import { anneal } from './anneal.js';
import { rematch } from './rematch.js';
import { Aim, compareCosts, Schedule } from './schedule.js';
import { swapRepeatsAway } from './swap-repeats.js';

const MAX_REMATCH_SWEEPS = 8;

/** A schedule under way, with what is proven about it. */
export class Planner {
  readonly schedule: Schedule;
  bound: Bound;
  onBatch: ((costs: Float64Array) => void) | undefined;
  private readonly leastUnfairness: number;

  constructor(
    readonly model: Model,
    readonly capacities: readonly Capacity[],
  ) {
    this.schedule = new Schedule(model);
    this.bound = countingBound(model, capacities);
    this.leastUnfairness = leastUnfairness(model, capacities);
  }

  get seatCount(): number {
    return this.model.size * this.model.rounds.length;
  }

  /** How many rounds like the last the new pairs would fill, were there no other obstacle. */
  get roundsOfNewPairs(): number {
    const { groups, trioCount } = this.capacities[this.capacities.length - 1];
    const newPairs = countNewPartners(this.model).reduce((sum, count) => sum + count) / 2;
    return Math.floor(newPairs / (groups.length + 2 * trioCount || Infinity));
  }

  /** Whether the aims up to the repeats meet their bounds. */
  readonly isSettled = (): boolean => {
    const { costs } = this.schedule;
    return (
      costs[Aim.cooldown] === 0 &&
      costs[Aim.unfairness] <= this.leastUnfairness &&
      costs[Aim.repeats] <= this.bound.repeats
    );
  };

  /** The groups of each round, without the pinned ones. */
  groups(): number[][][] {
    return this.model.rounds.map((_, round) => this.schedule.groups(round, freePeople(this.model, round)));
  }

  /** Takes the first rounds as given, and makes each further one the best after those before it. */
  async fill(given: readonly (readonly (readonly number[])[])[], run: Run): Promise<void> {
    const { schedule, capacities } = this;
    for (const [round, { people, groups }] of capacities.entries()) {
      schedule.regroup(round, people, given[round] ?? groups);
      if (round >= given.length)
        ((await run.proceed()) ? rematch : swapRepeatsAway)(schedule, round, run.random);
      schedule.commit();
    }
  }

  async reduceRepeats(patience: number, run: Run, firstOpenRound = 0): Promise<void> {
    const { onBatch, isSettled: isDone } = this;
    await anneal(this.schedule, { aim: Aim.repeats, patience, isDone, firstOpenRound, onBatch }, run);
  }

  /** Serves the aims after the repeats. */
  async polish(run: Run): Promise<void> {
    const { schedule, onBatch } = this;
    const { costs } = schedule;
    const patience = Math.min(2_000 + 150 * this.seatCount, 100_000);
    const stages = [
      // With no third meeting, the repeats are as even as they can be.
      { aim: Aim.unevenness, isDone: () => costs[Aim.unevenness] === costs[Aim.repeats] },
      { aim: Aim.closeness, isDone: () => costs[Aim.closeness] === 0 },
      { aim: Aim.regret, isDone: () => costs[Aim.regret] === 0 },
    ];
    if (stages.every(({ isDone }) => isDone())) return;
    await this.rematchAll(run);
    for (const [rank, stage] of stages.entries()) {
      const part = run.part({ timeLimit: run.secondsLeft() / (stages.length - rank) });
      await anneal(schedule, { ...stage, patience, onBatch }, part);
    }
    await this.rematchAll(run);
  }

  /** Rematches each round in turn, for as long as that helps. */
  async rematchAll(run: Run): Promise<void> {
    const { schedule } = this;
    for (let sweep = 0, improved = true; improved && sweep < MAX_REMATCH_SWEEPS; sweep++) {
      improved = false;
      for (const round of schedule.next.keys()) {
        if (!(await run.proceed())) return;
        const before = schedule.costs.slice();
        rematch(schedule, round, run.random);
        const order = compareCosts(schedule.costs, before);
        if (order > 0) schedule.undo();
        else schedule.commit();
        improved ||= order < 0;
      }
    }
  }
}
