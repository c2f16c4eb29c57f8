import type { Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import type { BoundedMatchings } from '../bounded-matchings.js';
import { Allowance } from './allowance.js';
import { branch } from './branching.js';
import { coverModel, sharedEdges, type CoverModel, type CoverPair, type Finding } from './cover-model.js';
import { expandsFast } from './expansion.js';
import { Ladder } from './ladder.js';

const MAX_BRANCHING_VERTICES = 120;
/** Branching gets these steps before the tables, and a share of the rest after them. */
const FIRST_BRANCHING_STEPS = 300_000;
const BRANCHING_SHARE = 0.25;
const SETUP_STEPS_PER_EDGE = 100;
/** The passes over a whole model cannot be paused, and take too long beyond this. */
const MAX_EDGES = 400_000;
/** In a graph that expands fast, the places around more shared edges than this are too wide together. */
const MAX_OVERLAP_IF_WIDE = 200;

/** What earlier calls for a graph have left, so that a call with more effort goes on from there. */
const progress = new WeakMap<Graph, { readonly model: CoverModel; readonly ladder: Ladder }>();

/** Two maximum matchings and a bound no worse than those known, for about `effort` elementary steps at most. */
export async function closePair(
  graph: Graph,
  known: BoundedMatchings,
  run: Run,
  effort: number,
  onFinding?: (found: BoundedMatchings) => void,
): Promise<BoundedMatchings> {
  const { matchings, upperBound } = known;
  const size = matchings[0].length;
  let best: CoverPair = { matchings, overlap: sharedEdges(matchings).length };
  let lowerBound = Math.max(0, size - Math.floor(upperBound / 2));
  const isOpen = () => lowerBound < best.overlap;
  const interval = () => ({ matchings: best.matchings, upperBound: 2 * (size - lowerBound) });
  const learn = (finding: Finding | undefined) => {
    lowerBound = Math.max(lowerBound, finding?.lowerBound ?? 0);
    if (finding?.pair && finding.pair.overlap < best.overlap) best = finding.pair;
    if (finding) onFinding?.(interval());
  };
  const isAffordable = graph.edgeCount <= Math.min(MAX_EDGES, effort / SETUP_STEPS_PER_EDGE);
  if (!isOpen() || !isAffordable || run.shouldStop()) return { matchings, upperBound };
  if (best.overlap > MAX_OVERLAP_IF_WIDE && expandsFast(graph)) return { matchings, upperBound };

  const earlier = progress.get(graph);
  const model = earlier?.model ?? coverModel(graph, size);
  const ladder = earlier?.ladder ?? new Ladder(graph, model);
  const isSmall = graph.vertexCount <= MAX_BRANCHING_VERTICES;
  const branchFor = (steps: number) =>
    branch(model, { lowerBound, cutoff: best.overlap }, new Allowance(steps, run));
  const firstSteps = isSmall ? Math.min(effort, FIRST_BRANCHING_STEPS) : 0;
  const lastSteps = isSmall ? BRANCHING_SHARE * (effort - firstSteps) : 0;
  if (isSmall) learn(await branchFor(firstSteps));
  const allowance = new Allowance(effort - firstSteps - lastSteps, run);
  while (isOpen() && !ladder.isFinished && (await allowance.proceed())) {
    learn(await ladder.climb(best, allowance));
  }
  if (isOpen() && lastSteps > 0) learn(await branchFor(lastSteps + allowance.left));
  if (isOpen()) progress.set(graph, { model, ladder });
  else progress.delete(graph);
  return interval();
}
