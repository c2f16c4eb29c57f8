import {
  distanceBetween,
  edgeUses,
  objectiveValue,
  reaches,
  type Algorithm,
  type Matching,
  type Outcome,
  type Problem,
  type Run,
} from '@divmatch/diversity';
import { twoColor } from '@divmatch/graph';
import { closeByMip } from '../mip/index.js';
import { Choice } from './choice.js';
import { disjointMatchings } from './disjoint.js';
import { Incumbent } from './incumbent.js';
import { listAdmitted } from './listing.js';
import { Relaxation } from './relaxation.js';
import { EdgeSearch } from './search/edge-search.js';
import { MeasureSearch } from './search/measure-search.js';
import { restrict, settingOf, type Setting } from './setting.js';

/** Elementary steps for each method in the first round. Each round doubles them. */
const FIRST_EFFORT = 300_000;
/** Steps that take as long as a move of the search takes for each edge. */
const MOVE_EFFORT_PER_EDGE = 100;
const FIRST_MOVES = 2;
const LEAST_SCATTERED_EDGES = 10_000;
const FIRST_TURNS = 4;
const FIRST_PLAN_STEPS = 800;
const LAST_PLAN_GROWTH = 4;
const FRESH_PLAN_STEPS = 400;
const FRESH_MOVES = 30;
/** Of the time that is left. */
const PLAN_SHARE = 0.85;
const RELAXATION_SHARE = 0.4;
const MOST_LINEUP_CELLS = 2 ** 26;
const FIRST_LISTED = 250;
const MOST_LISTED = 200_000;
const MOST_LISTED_EDGES = 2 ** 24;
/** Methods that cannot pause stop growing here, so that an abort is not kept waiting. */
const LAST_BLOCKING_ROUND = 8;
/** Loading HiGHS pays only after the other methods have had these rounds. */
const FIRST_MIP_ROUND = 5;

/** Covers every problem: any objective, measure and preference. The bound is Infinity where none is proven. */
export const solveGeneral: Algorithm = async (problem, run) => {
  const whole = settingOf(problem, run.shouldStop);
  if (!whole.budget) return narrow(whole, run);
  const { setting, lift } = restrict(whole);
  const outcome = await narrow(setting, run);
  // Equal matchings stay one object, which spares their distances.
  const lifted = new Map(Array.from(new Set(outcome.matchings), (matching) => [matching, lift(matching)]));
  return { ...outcome, matchings: outcome.matchings.map((matching) => lifted.get(matching) as Matching) };
};

/** How many matchings are admitted, counting to `limit` at most; undefined where that is not quickly known. */
export function countAdmitted(problem: Problem, limit: number): number | undefined {
  const effort = 10 * FIRST_EFFORT + effortToList(problem);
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
    const most = Math.min(
      Math.max(count, FIRST_LISTED) * 4 ** round,
      MOST_LISTED,
      MOST_LISTED_EDGES / (anchor.length + 1),
    );
    if (!choice && listed < most && round <= LAST_BLOCKING_ROUND) {
      const { matchings, isComplete } = listAdmitted(
        setting,
        most,
        FIRST_EFFORT * 2 ** round + effortToList(problem),
        run.shouldStop,
      );
      listed = matchings.length;
      if (isComplete) choice = new Choice(matchings, incumbent, run);
      if (isComplete && listed < count) {
        // A repeat cannot be avoided, but every matching that there is can be shown.
        incumbent.offer('enumeration', repeated(matchings, count));
        if (problem.objective === 'min') incumbent.offerBound('enumeration', 0);
      }
    }
    await choice?.advance(4 * FIRST_EFFORT * 2 ** round);
  }

  let edgeSearch: EdgeSearch | undefined;
  /** Goes on from matchings of the kind, unless their sum of distances is below `leastTotal`. */
  async function takeUp(phase: string, found: readonly Matching[], leastTotal = 0, rate = 0): Promise<void> {
    const admitted = found.filter(isAdmitted);
    if (admitted.length < count) admitted.push(anchor);
    incumbent.offer(phase, repeated(admitted, count));
    if (!isOpen() || graph.vertexCount * (count + from.length) > MOST_LINEUP_CELLS) return;
    const matchings = repeated(found.length > 0 ? found : admitted, count);
    if (gains.total(edgeUses(graph, matchings)) < leastTotal) return;
    edgeSearch ??= new EdgeSearch(setting, gains, incumbent, run);
    if (rate) edgeSearch.rate = rate;
    await edgeSearch.restartFrom(matchings);
  }

  async function plan(relaxed: Relaxation, steps: number, leastTotal?: number): Promise<void> {
    // The time that is kept back lets trades make the most of the matchings that there are by then.
    const part = run.part({ timeLimit: run.secondsLeft() * PLAN_SHARE });
    const { matchings, rate } = await relaxed.plan(incumbent, steps, part);
    await takeUp('plan', matchings, leastTotal, rate);
  }

  /** Given matchings that are easy to stay away from only raise the mean distance, so this leaves them out. */
  async function planForNearest(steps: number): Promise<void> {
    const { matchings, value, upperBound } = incumbent;
    const nearest = from.filter((given) =>
      matchings.some((matching) => distanceBetween(problem, matching, given) < (value + upperBound) / 2),
    );
    if (nearest.length === from.length || nearest.length + count < 2) return;
    await plan(new Relaxation({ ...setting, problem: { ...problem, from: nearest } }), steps);
  }

  /** On a small graph, many short searches from fresh plans find what one long search does not. */
  async function searchAfresh(times: number): Promise<void> {
    for (let time = 0; time < times && isOpen(); time++) {
      await plan(relaxation, FRESH_PLAN_STEPS);
      if (isOpen()) await edgeSearch?.advance(FRESH_MOVES);
    }
    if (times > 0 && isOpen()) await edgeSearch?.restartFrom(incumbent.matchings);
  }

  let isRelaxationSpent = false;
  async function relax(round: number): Promise<void> {
    const seconds = (0.25 + (graph.edgeCount * count) / 20_000) * 2 ** round;
    const { matchings, isSpent } = await relaxation.solve(
      incumbent,
      Math.min(seconds, run.secondsLeft() * RELAXATION_SHARE),
      run,
    );
    isRelaxationSpent = isSpent;
    if (matchings.every(isAdmitted)) await takeUp('search', matchings, edgeSearch?.total);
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
  // A plan takes a while on a large graph, so a few moves give an early abort something to return.
  if (isOpen()) await takeUp('start', []);
  if (isOpen() && graph.edgeCount >= LEAST_SCATTERED_EDGES) await edgeSearch?.scatter();
  else if (isOpen()) await edgeSearch?.advance(FIRST_MOVES);
  if (isOpen()) await edgeSearch?.evenOut(FIRST_TURNS);
  // A flow solves the relaxation of a bipartite graph sooner than a plan comes close.
  if (isOpen() && !budget && twoColor(graph).bipartite) await relax(0);
  let measureSearch: MeasureSearch | undefined;
  for (let round = 0; isOpen(); round++) {
    const effort = FIRST_EFFORT * 2 ** round;
    const steps = FIRST_PLAN_STEPS * 2 ** Math.min(round, LAST_PLAN_GROWTH);
    // Without a budget, no plan can add to a solved relaxation.
    if (round % 2 === 0 && (budget || !isRelaxationSpent)) await plan(relaxation, steps, edgeSearch?.total);
    if (round % 2 === 1 && problem.objective === 'min') await planForNearest(steps);
    if (isOpen()) separate(Math.min(effort, FIRST_EFFORT * 2 ** LAST_BLOCKING_ROUND));
    const moveEffort =
      MOVE_EFFORT_PER_EDGE * (graph.edgeCount + 20) + 40 * (count + from.length) * anchor.length;
    const moves = Math.max((count / 2) * 2 ** round, effort / moveEffort);
    if (isOpen()) await edgeSearch?.advance(moves);
    await searchAfresh(Math.floor(effort / moveEffort / FRESH_MOVES));
    if (isOpen() && !(measure.edgeWeight && edgeSearch)) {
      await (measureSearch ??= new MeasureSearch(setting, incumbent, run)).advance(2 * moves);
    }
    if (isOpen() && !isRelaxationSpent && round % 4 === 2) await relax(round);
    if (isOpen()) await enumerate(round + 1);
    if (isOpen() && measure.edgeWeight && round >= FIRST_MIP_ROUND) await finishByMip(round);
  }
  const { matchings, value, upperBound } = incumbent;
  return {
    matchings,
    upperBound: reaches(value, upperBound) ? value : upperBound,
    prices: relaxation.prices,
    distinctMatchings: choice && listed < count ? listed : undefined,
  };
}

/** About the steps in which `count` matchings are listed, where few branches are dead ends. */
function effortToList({ graph, count }: Problem): number {
  return 20 * graph.edgeCount + Math.min(10 * FIRST_EFFORT, 8 * count * graph.vertexCount);
}

function repeated(matchings: readonly Matching[], count: number): Matching[] {
  return Array.from({ length: count }, (_, index) => matchings[index % matchings.length]);
}
