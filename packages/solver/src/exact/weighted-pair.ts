import { edgeUses, type EdgeGains, type Matching, type Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import type { BoundedMatchings } from '../bounded-matchings.js';
import { Allowance } from './allowance.js';
import { anySizeModel, coverModel, NO_EDGE } from './cover-model.js';
import { decompose } from './decomposition.js';
import { MAX_WIDTH, solveByTables } from './dynamic-program.js';

/** The tables add two losses below the cutoff in 32 bits. */
const MOST_LOSS = 2 ** 30;
const MAX_EDGES = 400_000;

/**
 * The best pair under any gains that have a common step, by the exact tables alone. Undefined where the piece
 * is too wide, or `effort` steps do not suffice. An edge's loss is how far it falls short of its best gain.
 */
export async function closeWeightedPair(
  {
    graph,
    kind,
    gains,
  }: { readonly graph: Graph; readonly kind: 'any' | 'maximum'; readonly gains: EdgeGains },
  known: readonly Matching[],
  run: Run,
  effort: number,
): Promise<BoundedMatchings | undefined> {
  const step = gains.step(false);
  if (step === 0 || graph.edgeCount > MAX_EDGES) return undefined;
  const lossOf = (edge: number, uses: number) =>
    edge === NO_EDGE
      ? 0
      : Math.min(
          MOST_LOSS,
          Math.round((gains.gain(edge, gains.bestUses(edge, 0)) - gains.gain(edge, uses)) / step),
        );
  const cutoff = edgeUses(graph, known).reduce((total, uses, edge) => total + lossOf(edge, uses), 0);
  if (cutoff >= MOST_LOSS) return undefined;
  const model = kind === 'any' ? anySizeModel(graph) : coverModel(graph, known[0].length);
  const allowance = new Allowance(effort, run);
  const decomposition = await decompose(model, MAX_WIDTH, allowance);
  const finding =
    decomposition && (await solveByTables({ model, decomposition }, { cutoff, lossOf }, allowance));
  if (!finding) return undefined;
  const matchings = finding.pair?.matchings ?? known;
  return { matchings, upperBound: gains.total(edgeUses(graph, matchings)) };
}
