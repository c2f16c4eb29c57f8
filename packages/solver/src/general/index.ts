import {
  objectiveValue,
  reaches,
  type Algorithm,
  type Matching,
  type Outcome,
  type Problem,
  type Run,
} from '@divmatch/diversity';
import { closeByMip } from '../mip/index.js';
import { BudgetBound } from './budget-bound.js';
import { Choice } from './choice.js';
import { disjointMatchings } from './disjoint.js';
import { Incumbent } from './incumbent.js';
import { listAdmitted } from './listing.js';
import { Relaxation } from './relaxation.js';
import { Search } from './search.js';
import { restrict, settingOf, type Setting } from './setting.js';

/** Elementary steps for each method in the first round. Each round doubles them. */
const FIRST_EFFORT = 300_000;
/** Steps that take as long as a move of the search takes for each edge. */
const MOVE_EFFORT_PER_EDGE = 100;
const MOST_PRICE_STEPS = 100;
const FIRST_LISTED = 250;
const MOST_LISTED = 200_000;
const MOST_LISTED_EDGES = 2 ** 24;
/** Methods that cannot pause stop growing here, so that an abort is not kept waiting. */
const LAST_BLOCKING_ROUND = 8;
/** Loading HiGHS pays only after the other methods have had these rounds. */
const FIRST_MIP_ROUND = 5;

/** Covers every problem: any objective, measure and preference. The bound is Infinity where none is proven. */
export const solveGeneral: Algorithm = async (problem, run) => {
  const whole = settingOf(problem);
  if (!whole.budget) return narrow(whole, run);
  const { setting, lift } = restrict(whole);
  const { matchings, upperBound } = await narrow(setting, run);
  return { matchings: matchings.map(lift), upperBound };
};

/** How many matchings are admitted, counting to `limit` at most; undefined where that is not quickly known. */
export function countAdmitted(problem: Problem, limit: number): number | undefined {
  const effort = 10 * FIRST_EFFORT + 20 * problem.graph.edgeCount;
  const { matchings, isComplete } = listAdmitted(settingOf(problem), limit, effort);
  return isComplete || matchings.length === limit ? matchings.length : undefined;
}

/** Runs the methods in rounds of doubling effort, until one settles the problem or time is up. */
async function narrow(setting: Setting, run: Run): Promise<Outcome> {
  const { problem, kind, anchor, budget } = setting;
  const { graph, count, measure, from } = problem;
  const incumbent = new Incumbent(problem, anchor, run);
  const relaxation = new Relaxation(setting);
  const { gains, step } = relaxation;
  const isOpen = () => !incumbent.isSettled && !run.shouldStop();
  const isAdmitted = (matching: Matching) => !budget || budget.admits(matching);
  incumbent.offerBound('start', relaxation.sizeBound());

  let choice: Choice | undefined;
  let listed = 0;
  async function enumerate(round: number): Promise<void> {
    const most = Math.min(FIRST_LISTED * 4 ** round, MOST_LISTED, MOST_LISTED_EDGES / (anchor.length + 1));
    if (!choice && listed < most && round <= LAST_BLOCKING_ROUND) {
      const { matchings, isComplete } = listAdmitted(
        setting,
        most,
        FIRST_EFFORT * 2 ** round,
        run.shouldStop,
      );
      listed = matchings.length;
      if (isComplete) choice = new Choice(matchings, incumbent);
      if (isComplete && listed < count) {
        // A repeat cannot be avoided, but every matching that there is can be shown.
        incumbent.offer(
          'enumeration',
          Array.from({ length: count }, (_, index) => matchings[index % listed]),
        );
        if (problem.objective === 'min') incumbent.offerBound('enumeration', 0);
      }
    }
    await choice?.advance(4 * FIRST_EFFORT * 2 ** round, run);
  }

  let prices: Outcome['prices'];
  let relaxedBound = Infinity;
  let isRelaxationSolved = false;
  async function relax(round: number): Promise<void> {
    const seconds = (0.25 + (graph.edgeCount * count) / 20_000) * 2 ** round;
    const part = run.part({ timeLimit: Math.min(seconds, run.secondsLeft() * (budget ? 0.25 : 0.6)) });
    const { matchings, upperBound, prices: found } = await relaxation.solve(part);
    isRelaxationSolved = !part.shouldStop();
    if (upperBound < relaxedBound && measure.edgeWeight) prices = found;
    relaxedBound = Math.min(relaxedBound, upperBound);
    incumbent.offerBound('price bound', upperBound);
    incumbent.offer(
      'search',
      matchings.map((matching) => (isAdmitted(matching) ? matching : anchor)),
    );
  }

  let budgetBound: BudgetBound | undefined;
  async function priceBudget(steps: number, search: Search): Promise<void> {
    if (!budget) return;
    budgetBound ??= new BudgetBound(graph, kind, gains, budget, step);
    for (; steps > 0 && !incumbent.isSettled && (await run.proceed()); steps--) {
      const priced = budgetBound.step(run);
      if (!priced) return;
      incumbent.offerBound('price bound', relaxation.carryOver(priced.upperBound));
      search.consider(priced.cheapest);
    }
  }

  function separate(effort: number): void {
    const start = incumbent.matchings.every(({ length }) => length === anchor.length)
      ? incumbent.matchings
      : [];
    const disjoint = start.length > 1 && !budget && disjointMatchings(graph, start, run, effort, from);
    if (disjoint) incumbent.offer('edge colouring', disjoint);
  }

  async function finishByMip(round: number): Promise<void> {
    const valueOf = (matchings: readonly Matching[]) => objectiveValue(problem, matchings);
    const least = problem.objective === 'min' ? { from, valueOf } : undefined;
    const part = run.part({
      timeLimit: Math.min(2 * 4 ** (round - FIRST_MIP_ROUND), run.secondsLeft() * 0.6),
    });
    const { matchings, upperBound } = await closeByMip(
      { graph, kind, gains, step, budget, least },
      incumbent,
      part,
    );
    incumbent.offer('integer programming', matchings);
    incumbent.offerBound('integer programming', upperBound);
  }

  if (isOpen()) await enumerate(0);
  if (isOpen()) separate(FIRST_EFFORT + 100 * graph.edgeCount);
  let search: Search | undefined;
  for (let round = 0; isOpen(); round++) {
    const effort = FIRST_EFFORT * 2 ** round;
    // Under a budget the relaxation's matchings are seldom admitted, so the search goes first.
    if (!isRelaxationSolved && round % 4 === (budget ? 2 : 0)) await relax(round);
    if (isOpen()) separate(Math.min(effort, FIRST_EFFORT * 2 ** LAST_BLOCKING_ROUND));
    search ??= new Search(setting, gains.weights, incumbent, run);
    const moveEffort =
      MOVE_EFFORT_PER_EDGE * (graph.edgeCount + 20) + 40 * (count + from.length) * anchor.length;
    const moves = Math.max(count * (round + 1), (2 * effort) / moveEffort);
    if (isOpen()) await search.advance(moves);
    if (isOpen()) await priceBudget(Math.min(moves, MOST_PRICE_STEPS), search);
    if (isOpen()) await enumerate(round + 1);
    if (isOpen() && measure.edgeWeight && round >= FIRST_MIP_ROUND) await finishByMip(round);
  }
  const { matchings, value, upperBound } = incumbent;
  return { matchings, upperBound: reaches(value, upperBound) ? value : upperBound, prices };
}
