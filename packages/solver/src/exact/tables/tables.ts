import type { Matching } from '@divmatch/diversity';
import { MOST_TABLE_COUNT, STATE_BITS } from '@divmatch/diversity/internal';
import type { Pausing } from '../../portfolio/meter.js';
import type { Method, Task } from '../../portfolio/method.js';
import type { Matchings } from '../../prepare/matchings.js';
import type { Piece } from '../../prepare/piece.js';
import { recombine } from '../../prepare/recombine.js';
import { costsAfter } from '../../search/farthest.js';
import { Core } from './core.js';
import { coverModel } from './cover-model.js';
import { Losses } from './losses.js';
import { Relaxation } from './relaxation.js';
import { roughModel } from './rough-model.js';
import { unmerge } from './unmerge.js';

/** Setting up cannot be paused, and takes too long beyond this. */
const MOST_EDGES = 400_000;
/** In a graph that expands fast, the places around more shared edges than this are too wide together. */
const MOST_SHARED_IF_WIDE = 200;
/** The bits of the widest bag that counts as narrow at first. */
const FIRST_BITS = 14;

/** The same work deserves a different place in the list of methods for each kind of piece. */
function tablesFor(name: string, isOfKind: (piece: Piece) => boolean): Method {
  return {
    name,
    covers(piece) {
      const { isEdgeSum, matchings, count, graph } = piece;
      const fits = count > 1 && count <= MOST_TABLE_COUNT && graph.edgeCount <= MOST_EDGES;
      return isEdgeSum && matchings !== undefined && fits && isOfKind(piece);
    },
    *steps(task) {
      yield task.piece.callWork;
      const losses = new Losses(task.findings);
      if (!task.piece.isFlat) yield () => losses.ofBest() <= MOST_SHARED_IF_WIDE * losses.typical;
      yield* rounds(task, losses);
    },
  };
}

/** Nothing does better on these. */
export const pairTables = tablesFor('pair tables', ({ isFlat, isPlainPair }) => isFlat && isPlainPair);
/** Under weights and for more matchings, prices give a good bound much sooner. */
export const tables = tablesFor('tables', ({ isFlat, isPlainPair }) => isFlat && !isPlainPair);
/** In a graph that expands fast, tables can only serve a few small obstacles. */
export const localTables = tablesFor('local tables', ({ isFlat, isPlainPair }) => !isFlat && isPlainPair);

/** Solves the narrow parts of a piece exactly and relaxes the rest. In each round, more counts as narrow. */
function* rounds(task: Task, losses: Losses): Pausing<void> {
  const { piece, findings, run } = task;
  const { graph, count } = piece;
  const model = coverModel(piece.matchings as Matchings);
  const width = Math.ceil(FIRST_BITS / count);
  if (piece.isPlainPair) {
    // A first bound, in a fraction of a round's time.
    const rough = new Core(roughModel(model, graph, findings.matchings), losses, width - 1);
    if (yield* rough.shrink())
      yield* new Relaxation(rough, run.random).solve(rough.tablesNear(graph, findings.matchings));
  }
  for (const core = new Core(model, losses, width); core.width * count <= STATE_BITS; core.width++)
    if (!(yield* core.shrink()) || !(yield* improve(task, core))) return;
}

/** Offers the bound of one relaxation, and the matchings that it leads to. False where nothing is left to try. */
function* improve({ piece, findings, run }: Task, core: Core): Pausing<boolean> {
  const { origins } = core.space;
  const { rowCount } = origins;
  const start = findings.matchings;
  const relaxation = new Relaxation(core, run.random);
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
