import type { Matching } from '@divmatch/diversity';
import { MOST_TABLE_COUNT } from '@divmatch/diversity/internal';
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
/** In shared edges: how far a bound may lag behind the best one, and yet catch up in a single round. */
const MOST_LAG = 4;
/** Each round costs several times the last, so only so many more are expected to gain as much as it did. */
const HORIZON = 2;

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
  const firstWidth = Math.ceil(FIRST_BITS / count);
  if (piece.isPlainPair) {
    // A first bound, in a fraction of a round's time.
    const rough = new Core(roughModel(model, graph, findings.matchings), losses, firstWidth - 1);
    if (yield* rough.shrink()) yield* new Relaxation(rough, run.random).solve(graph, findings.matchings);
  }

  const core = new Core(model, losses, firstWidth);
  const { origins } = core.space;
  for (let lastFloor = 0; core.width <= core.mostWidth && (yield* core.shrink()); core.width++) {
    const start = findings.matchings;
    const relaxation = new Relaxation(core, run.random);
    const { rowCount } = origins;
    const solved = yield* relaxation.solve(graph, start);
    if (!solved) return;
    const covers = unmerge(core, solved, relaxation.merges);
    origins.rowCount = rowCount;
    if (relaxation.merges.length === 0) return findings.offer(covers);

    const mended = yield* mend(task, covers);
    if (!mended) return;
    const { value } = findings;
    findings.offerParts(recombine(piece, start, mended));

    const forecast = relaxation.floor + HORIZON * (relaxation.floor - lastFloor);
    const isFarBehind = forecast + MOST_LAG * losses.typical < losses.ofBound();
    if (isFarBehind && findings.value === value && !(yield* core.canBeSolved())) return;
    lastFloor = relaxation.floor;
  }
}

/** Each cover in turn gives way to the true matching that is farthest from the others, and otherwise nearest to it. */
function* mend({ piece, run }: Task, covers: readonly Matching[]): Pausing<Matching[] | undefined> {
  const oracle = piece.solutions.newOracle();
  const mended = [...covers];
  for (const [index, cover] of covers.entries()) {
    yield piece.callWork;
    const costs = costsAfter(piece, mended.toSpliced(index, 1));
    for (const edge of cover) costs[edge]--;
    const matching = oracle.cheapest(costs, run);
    if (!matching) return undefined;
    mended[index] = matching;
  }
  return mended;
}
