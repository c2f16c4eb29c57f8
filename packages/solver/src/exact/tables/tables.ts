import { edgeUses } from '@divmatch/diversity';
import { Meter } from '../../portfolio/meter.js';
import type { Method } from '../../portfolio/method.js';
import type { Matchings } from '../../prepare/matchings.js';
import { coverModel, type Finding } from './cover-model.js';
import { Losses, MOST_LOSS } from './losses.js';
import { maxWidth, solveByTables } from './dynamic-program.js';
import { relax } from './narrowing.js';
import { fitsTables, MOST_ROWS_IF_LARGE, waitWhileTooWide } from './reach.js';
import { tensionOf } from './tension.js';

const FIRST_WIDTH = 5;
const CHEAP_WIDTH = 9;
const FEW_SHARED = 8;

/**
 * The dynamic program over a tree decomposition. For a plain pair it runs on relaxations of growing width, each of
 * which gives a bound, until nothing has to be merged.
 */
export const tables: Method = {
  name: 'tables',
  covers: (piece) => fitsTables(piece) && piece.totalStep > 0,
  *steps(task) {
    const { piece, findings, run } = task;
    yield piece.callWork;
    const losses = new Losses(findings);
    yield* waitWhileTooWide(task, losses);
    const model = coverModel(piece.matchings as Matchings);
    const meter = new Meter();
    const widest = maxWidth(piece.count);
    // Merging loses parity arguments, as on snarks. With few shared edges, a narrow model is cheap as it is.
    const hasFewShared =
      piece.isPlainPair &&
      edgeUses(piece.graph, findings.matchings).filter((use) => use > 1).length <= FEW_SHARED;
    const unmerged = { width: CHEAP_WIDTH, maxWidth: CHEAP_WIDTH, tension: undefined };
    const whole = hasFewShared ? yield* relax(model, unmerged, run.random, meter) : undefined;
    const relaxTo = (width: number) => {
      const uses = edgeUses(piece.graph, findings.matchings);
      const tension = width < widest ? tensionOf(model, (edge) => uses[edge] > 1) : undefined;
      return relax(model, { width, maxWidth: widest, tension }, run.random, meter);
    };
    for (let width = piece.isPlainPair ? FIRST_WIDTH : widest; width <= widest; width++) {
      const narrowed = whole ?? (yield* relaxTo(width));
      const cutoff = losses.of();
      if (!narrowed || cutoff >= MOST_LOSS) return;
      const maxRows = whole && piece.isLarge ? MOST_ROWS_IF_LARGE : undefined;
      const finding: Finding | undefined =
        cutoff === 0 ? { leastLoss: 0 } : yield* solveByTables(narrowed, losses, { cutoff, maxRows }, meter);
      // Where the memory stands in the way, it would at every greater width too.
      if (!finding) return;
      const isExact = narrowed.decomposition.order.length === model.itemCount;
      losses.offer(isExact ? finding : { leastLoss: finding.leastLoss });
      // Nothing beats the whole model, and one more unit of width more than doubles the rows.
      if (whole || (finding.fullness ?? 0) > 0.5) return;
    }
  },
};
