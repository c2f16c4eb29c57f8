import type { Matching } from '@divmatch/diversity';
import { MOST_TABLE_COUNT, STATE_BITS } from '@divmatch/diversity/internal';
import { Meter, type Pausing } from '../../portfolio/meter.js';
import type { Method, Task } from '../../portfolio/method.js';
import type { Matchings } from '../../prepare/matchings.js';
import { recombine } from '../../prepare/recombine.js';
import { costsAfter } from '../../search/farthest.js';
import { Core } from './core.js';
import { coverModel } from './cover-model.js';
import { Losses } from './losses.js';
import { Origins } from './origins.js';
import { Relaxation } from './relaxation.js';
import { unmerge } from './repair.js';

/** The passes over a whole model cannot be paused, and take too long beyond this. */
const MOST_EDGES = 400_000;
/** In a graph that expands fast, the places around more shared edges than this are too wide together. */
const MOST_SHARED_IF_WIDE = 200;
/** The bits of the widest bag that is solved exactly at first. */
const FIRST_BITS = 18;

/** Solves the narrow parts of a piece exactly and relaxes the rest. Whenever that gains nothing, more counts as narrow. */
export const tables: Method = {
  name: 'tables',
  covers: ({ isEdgeSum, matchings, count, graph, isFlat, isPlainPair }) =>
    isEdgeSum &&
    matchings !== undefined &&
    count > 1 &&
    count <= MOST_TABLE_COUNT &&
    graph.edgeCount <= MOST_EDGES &&
    (isFlat || isPlainPair),
  *steps(task) {
    const { piece, findings } = task;
    const { count, callWork } = piece;
    yield callWork;
    const losses = new Losses(findings);
    if (!piece.isFlat) yield () => losses.ofBest() <= MOST_SHARED_IF_WIDE * losses.typical;
    const space = { covers: count, losses, origins: new Origins(), meter: new Meter() };
    const core = new Core(coverModel(piece.matchings as Matchings), space);
    for (let width = Math.floor(FIRST_BITS / count); width * count <= STATE_BITS; width++) {
      const rim = width - 2;
      if (!(yield* core.shrink(width, rim))) return;
      for (let gap = Infinity; findings.gap < gap;) {
        gap = findings.gap;
        if (!(yield* improve(task, core, rim))) return;
      }
    }
  },
};

/** Offers the bound of one relaxation, and the matchings that it leads to. False where nothing is left to try. */
function* improve({ piece, findings, run }: Task, core: Core, rim: number): Pausing<boolean> {
  const { origins } = core.space;
  const { rowCount } = origins;
  const start = findings.matchings;
  const relaxation = new Relaxation(core, rim, run.random);
  const solved = yield* relaxation.solve(core.tablesNear(piece.graph, start));
  if (!solved) return false;
  const found: Matching[] = unmerge(core, solved, relaxation.merges);
  origins.rowCount = rowCount;
  if (relaxation.merges.length === 0) {
    findings.offer(found);
    return false;
  }
  // Each in turn gives way to the true matching that is farthest from the others, and otherwise nearest to it.
  const oracle = piece.solutions.newOracle();
  for (const [index, guide] of found.entries()) {
    yield piece.callWork;
    const costs = costsAfter(piece, found.toSpliced(index, 1));
    for (const edge of guide) costs[edge]--;
    const matching = oracle.cheapest(costs, run);
    if (!matching) return false;
    found[index] = matching;
  }
  findings.offerParts(recombine(piece, start, found));
  return true;
}
