import type { Matching, Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { Allowance } from './allowance.js';
import { branch } from './branching.js';
import { coverModel, coverPair, type Finding } from './cover-model.js';
import { decompose } from './decomposition.js';
import { MAX_WIDTH, solveByTables } from './dynamic-program.js';

interface BoundedPair {
  /** Two maximum matchings. */
  readonly matchings: readonly Matching[];
  /** A proven bound on the distance of any two. */
  readonly upperBound: number;
}

const MAX_BRANCHING_VERTICES = 120;
const FIRST_BRANCHING_STEPS = 300_000;
const SETUP_STEPS_PER_EDGE = 100;

/** A pair and a bound no worse than those known, for about `effort` elementary steps at most. */
export async function closePair(
  graph: Graph,
  known: BoundedPair,
  run: Run,
  effort: number,
): Promise<BoundedPair> {
  const size = known.matchings[0].length;
  let best = coverPair(known.matchings);
  let lowerBound = Math.max(0, size - Math.floor(known.upperBound / 2));
  const isOpen = () => lowerBound < best.overlap;
  const learn = (finding: Finding | undefined) => {
    lowerBound = Math.max(lowerBound, finding?.lowerBound ?? 0);
    best = finding?.pair ?? best;
  };
  if (isOpen() && effort >= SETUP_STEPS_PER_EDGE * graph.edgeCount && !run.shouldStop()) {
    const model = coverModel(graph, size);
    const isSmall = graph.vertexCount <= MAX_BRANCHING_VERTICES;
    const firstSteps = isSmall ? Math.min(effort, FIRST_BRANCHING_STEPS) : 0;
    if (isSmall)
      learn(await branch(model, { lowerBound, cutoff: best.overlap }, new Allowance(firstSteps, run)));
    const allowance = new Allowance(effort - firstSteps, run);
    const decomposition = isOpen() && (await decompose(model, MAX_WIDTH, allowance));
    if (decomposition) learn(await solveByTables(model, decomposition, { cutoff: best.overlap }, allowance));
    if (isSmall && isOpen()) learn(await branch(model, { lowerBound, cutoff: best.overlap }, allowance));
  }
  return { matchings: best.matchings, upperBound: 2 * (size - lowerBound) };
}
