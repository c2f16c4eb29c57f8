import type { Matching } from '@divmatch/diversity';
import type { Random } from '@divmatch/graph';
import { commonDivisor, floorDivide } from '@divmatch/graph/internal';
import { cyclesBetween, splitEvenly, type Network, type Passes } from '@divmatch/matching/internal';
import type { Findings } from '../portfolio/findings.js';
import type { Method } from '../portfolio/method.js';
import { polish, type Draft } from '../search/polish.js';
import { Allocations } from './allocations.js';
import { TotalFlow, type Rate, type Total } from './total-flow.js';

/** About what a pass of a flow takes. */
const WORK_PER_EDGE = 15;
/** Flows are 32-bit integers. */
const MOST_FLOW = 2 ** 30;

/**
 * The uses that r allocations make of the edges are a flow within r times the limits, and any such flow splits into
 * r allocations. So one convex flow gives the greatest total. Under a budget, the flow may lose r times the slack.
 * That bounds the total, and the flow's parts are a draft whose costs the search evens out.
 */
export const allocationFlow: Method = {
  name: 'allocation flow',
  covers: ({ solutions, count, graph }) =>
    solutions instanceof Allocations && count * graph.edgeCount < MOST_FLOW,
  *steps(task) {
    yield 0;
    const drafts: Draft[] = [];
    const passes = solveTotal(task.findings, task.run.random, drafts);
    for (let isDone = false; !isDone;) {
      isDone = passes.next().done === true;
      for (const draft of drafts.splice(0)) yield* polish(task, draft);
      yield WORK_PER_EDGE * task.piece.graph.edgeCount;
    }
  },
};

/**
 * The best gain is a concave function of the loss. Between a flow within the budget and one beyond it, the rate at
 * which the two are equally good finds a new corner of that function, until there is none between them. Adds the
 * parts of its flows to `drafts`.
 */
export function* solveTotal(findings: Findings, random: Random, drafts: Draft[] = []): Passes<void> {
  const { piece } = findings;
  const solutions = piece.solutions as Allocations;
  const totals = new TotalFlow(piece, solutions);
  const arcBudget = piece.budget && solutions.arcBudget;
  const slack = BigInt(piece.count * (arcBudget?.slack ?? 0));
  let within = totals.start;
  let beyond: Total | undefined;
  let rate: Rate = { gain: 0n, loss: 1n };
  function* split(flow: Int32Array): Passes<void> {
    const parts: Matching[] = [];
    yield* splitEvenly(totals.network, flow, piece.count, (part) =>
      parts.push(solutions.network.pairsOf(part)),
    );
    drafts.push({ matchings: parts, rate: Number(rate.gain) / Number(rate.loss * totals.perUnit) });
  }

  for (;;) {
    const { total, certificate } = yield* totals.solve(rate);
    const worthOf = ({ gain, loss }: Total) => rate.loss * gain + rate.gain * (slack - loss);
    const most = floorDivide(worthOf(total), rate.loss);
    const bound = findings.boundFrom(Number(most) / Number(totals.perUnit));
    if (bound <= (findings.limitPrices?.bound ?? Infinity)) findings.limitPrices = { bound, certificate };
    findings.offerBound(bound, 'search');
    if (beyond && worthOf(total) === worthOf(beyond)) break;
    if (arcBudget && total.loss > slack) beyond = total;
    else {
      // The first flow within the budget has room to spare, so its parts serve if time runs out.
      if (beyond && within === totals.start) yield* split(total.flow);
      within = total;
    }
    if (!beyond) break;
    const [gain, loss] = [beyond.gain - within.gain, beyond.loss - within.loss];
    const divisor = commonDivisor([gain, loss]);
    rate = { gain: gain / divisor, loss: loss / divisor };
  }

  const flow = within.flow.slice();
  if (beyond && arcBudget)
    spend(totals.network, flow, beyond.flow, arcBudget.losses, Number(slack - within.loss), random);
  yield* split(flow);
}

/** Moves the flow towards `goal`, along those cycles for which `slack` has room. */
function spend(
  network: Network,
  flow: Int32Array,
  goal: Int32Array,
  losses: Float64Array,
  slack: number,
  random: Random,
): void {
  const directionOf = (arc: number) => Math.sign(goal[arc] - flow[arc]);
  for (const cycle of random.shuffle(cyclesBetween(network, flow, goal, random))) {
    const loss = cycle.reduce((sum, arc) => sum + directionOf(arc) * losses[arc], 0);
    if (loss > slack) continue;
    slack -= loss;
    for (const arc of cycle) flow[arc] += directionOf(arc);
  }
}
