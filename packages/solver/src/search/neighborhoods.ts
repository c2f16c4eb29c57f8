import { edgeUses, type Matching } from '@divmatch/diversity';
import { bitCount } from '../exact/bit-count.js';
import { coverModel, NO_EDGE, type Option } from '../exact/tables/cover-model.js';
import { Losses, MOST_LOSS } from '../exact/tables/losses.js';
import { DROPPED, type Decomposition } from '../exact/tables/decomposition.js';
import { maxWidth, solveByTables } from '../exact/tables/dynamic-program.js';
import { narrow } from '../exact/tables/narrowing.js';
import { fitsTables, MOST_ROWS_IF_LARGE, waitWhileTooWide } from '../exact/tables/reach.js';
import { raiseTension, tensionOf } from '../exact/tables/tension.js';
import { Meter } from '../portfolio/meter.js';
import type { Method, Task } from '../portfolio/method.js';
import type { Matchings } from '../prepare/matchings.js';
import type { Oracle } from '../prepare/solutions.js';
import { recombine } from '../prepare/recombine.js';

/** The bits of a state in the first pass. Each pass has one more. */
const FIRST_BITS = 11;
/** A bag in which nothing can be merged may have so many more before one of its vertices is frozen. */
const SPARE_BITS = 4;
/** What it costs a matching to leave its guide, to take an edge from a later guide, and to share one. */
const STRAYING_COST = 3;
const TRESPASSING_COST = 3;
const SHARING_COST = 32;

/**
 * Solves nearly all of a piece anew by the tables. A few vertices keep their edges, which makes the rest narrow.
 * Where only shared edges lose, dense places are merged instead, so that alternating paths can still pass them.
 */
export const neighborhoods: Method = {
  name: 'neighbourhoods',
  covers: fitsTables,
  *steps(task) {
    const { piece, findings, run } = task;
    const { graph, count, callWork, solutions } = piece;
    yield callWork;
    const losses = new Losses(findings);
    yield* waitWhileTooWide(task, losses);
    const model = coverModel(piece.matchings as Matchings);
    const oracle = solutions.newOracle();
    const meter = new Meter();
    const firstUses = edgeUses(graph, findings.matchings);
    const tension = piece.isPlain ? tensionOf(model, (edge) => firstUses[edge] > 1) : undefined;
    for (let bits = FIRST_BITS, growth = 1; ; bits += growth) {
      const tolerableWidth = Math.min(maxWidth(count), Math.floor((bits + SPARE_BITS) / count));
      const width = Math.min(tolerableWidth, Math.floor(bits / count));
      const narrowed = yield* narrow(
        model,
        { width, tension, tolerableWidth, maxWidth: maxWidth(count), lastResort: 'freeze' },
        run.random,
        meter,
      );
      if (!narrowed) return;
      const start = findings.matchings;
      const takersOf = takersIn(task, start);
      // Of equally good covers the nearest wins, so that each place where they differ can be judged alone.
      const lossWeight = MOST_LOSS / 2 / Math.max(1, losses.of());
      const lossOf = (option: Option, takers: number) => {
        const changes = bitCount(takers ^ takersOf(option));
        return changes > 0 && option.isFrozen
          ? Infinity
          : Math.floor(lossWeight * losses.lossOf(option, takers)) + changes;
      };
      const finding = yield* solveByTables(
        narrowed,
        { covers: count, lossOf },
        { cutoff: MOST_LOSS / 2 + 1, maxRows: piece.isLarge ? MOST_ROWS_IF_LARGE : undefined },
        meter,
      );
      // Out of memory: the width goes back, and stays.
      if (!finding && bits <= FIRST_BITS) return;
      if (!finding) [bits, growth] = [bits - 1, 0];
      if (!finding?.matchings) continue;
      yield count * callWork;
      const found = tension
        ? realize(task, oracle, start, finding.matchings, narrowed.decomposition)
        : finding.matchings;
      if (!found) return;
      // Where the guides promised more than the matchings keep, a merge has misled them.
      const [promised, uses] = [edgeUses(graph, finding.matchings), edgeUses(graph, found)];
      if (tension) raiseTension(model, tension, (edge) => uses[edge] > Math.max(1, promised[edge]));
      findings.offer(recombine(piece, start, found));
    }
  },
};

/** A bit for each of the matchings that takes the option. */
function takersIn(
  { piece: { graph, count } }: Task,
  matchings: readonly Matching[],
): (option: Option) => number {
  const ofEdges = new Uint8Array(graph.edgeCount);
  const missing = new Uint8Array(graph.vertexCount).fill(2 ** count - 1);
  matchings.forEach((matching, cover) => {
    for (const edge of matching) {
      ofEdges[edge] |= 1 << cover;
      missing[graph.from[edge]] ^= 1 << cover;
      missing[graph.to[edge]] ^= 1 << cover;
    }
  });
  return ({ edge, vertex }) => (edge === NO_EDGE ? missing[vertex as number] : ofEdges[edge]);
}

/** Matchings close to the `guides`, which say nothing of the inside of a merged item and may clash at its rim. */
function realize(
  { piece: { graph }, run }: Task,
  oracle: Oracle,
  start: readonly Matching[],
  guides: readonly Matching[],
  { groupOf }: Decomposition,
): Matching[] | undefined {
  const isInside = (edge: number) =>
    groupOf[graph.from[edge]] === groupOf[graph.to[edge]] && groupOf[graph.from[edge]] !== DROPPED;
  const wanted = guides.map((guide, index) => Int32Array.from([...guide, ...start[index].filter(isInside)]));
  const found: Matching[] = [];
  for (const [index, own] of wanted.entries()) {
    const later = edgeUses(graph, wanted.slice(index + 1));
    const costs = new Float64Array(later).map(
      (uses, edge) => (isInside(edge) ? 1 : STRAYING_COST) + TRESPASSING_COST * uses,
    );
    for (const edge of own) costs[edge] = 0;
    for (const earlier of found) for (const edge of earlier) costs[edge] += SHARING_COST;
    const next = oracle.cheapest(costs, run);
    if (!next) return undefined;
    found.push(next);
  }
  return found;
}
