import { edgeUses, type Run } from '@divmatch/diversity';
import { twoColor } from '@divmatch/graph';
import { relaxByFlow } from '@divmatch/reductions';
import { expandsFast } from '../exact/index.js';
import type { Interval } from './interval.js';
import { Moves, type Traits } from './moves.js';
import { PairRelaxation } from './pair-relaxation.js';
import { PriceDescent } from './price-descent.js';
import { narrowPart, promisingPart } from './price-fixing.js';
import type { Narrow, Steps } from './sweep.js';

/** The flow's colouring keeps a table of vertices by matchings. */
const MOST_FLOW_CELLS = 2 ** 27;
/** Below so many edges, search and exact methods are likely to end before a flow would. */
const SMALL_PIECE_EDGES = 2000;
/** From so many edges on, a flow through many costs may outlast the time limit. */
const LARGE_PIECE_EDGES = 20_000;
const MOST_PAIR_RELAXATION_EDGES = 400_000;
/** In elementary steps. The first effort closes small pieces, or the narrowest relaxation of a flat one. */
const FIRST_EFFORT = 1_000_000;
const FIRST_EFFORT_PER_EDGE = 8000;
const EFFORT_PER_EDGE = 20_000;
const PRICE_STEPS_PER_ROUND = 11;
const PAIR_STEPS_PER_ROUND = 12;
/** Under a long time limit, or none, HiGHS must not shut the other methods out. */
const FIRST_MIP_SECONDS = 30;
/** Price fixing must leave at most this share of the edges to be worth starting anew. */
const MOST_KEPT = 0.9;

export function strategyFor(traits: Traits, run: Run): Narrow {
  return (interval, timeShare) => narrowPiece(interval, timeShare, traits, run);
}

/** The methods for one piece, cheapest first, a step at a time. The caller stops once the gap is closed. */
async function* narrowPiece(interval: Interval, timeShare: () => number, traits: Traits, run: Run): Steps {
  const { graph, kind, gains, scale } = interval;
  const moves = new Moves(interval, traits, run);
  const coloring = twoColor(graph);
  const fitsFlow = traits.hasWholeGains && graph.vertexCount * gains.count <= MOST_FLOW_CELLS;
  const hasManyCosts =
    gains.weights.some((weight) => weight !== gains.weights[0]) || (gains.count > 2 && !coloring.bipartite);
  const plansFirst = hasManyCosts && graph.edgeCount >= LARGE_PIECE_EDGES;
  if (plansFirst) {
    yield* moves.spreadGreedily(2);
    yield await moves.followPlan();
    for (let move = 0; move < gains.count; move++) yield moves.replaceOne();
    yield moves.followPrices();
  }
  if (coloring.bipartite && fitsFlow) yield await moves.solveBipartite(coloring.sides);
  if (!plansFirst) yield* moves.spreadGreedily(gains.count);
  if (graph.edgeCount < SMALL_PIECE_EDGES) {
    yield* moves.replaceUntilStalled(gains.count - 1);
    yield await moves.searchExactly(FIRST_EFFORT);
  }
  if (traits.isPlainPair && !expandsFast(graph)) {
    yield moves.replaceOne();
    yield moves.replaceOne();
    yield await moves.searchExactly(FIRST_EFFORT_PER_EDGE * graph.edgeCount);
  }

  // The flow knows nothing of odd sets. Where they matter, the plan does better.
  const relaxation = fitsFlow ? await relaxByFlow(interval, run) : undefined;
  const rounding = relaxation && moves.round(relaxation);
  if (rounding) yield rounding;
  const guide = rounding?.isClose ? relaxation : undefined;
  if (!guide && !plansFirst) yield await moves.followPlan();
  const start = guide ?? { uses: edgeUses(graph, interval.matchings), prices: interval.prices };
  const descent = new PriceDescent(graph, kind, gains, scale, start);
  yield moves.stepPrices(descent);
  const isPair = gains.count === 2 && graph.edgeCount <= MOST_PAIR_RELAXATION_EDGES;
  const pairs = guide && isPair ? new PairRelaxation(interval, guide.sizePrice) : undefined;

  // Rounds of bounding and searching, with the dearer methods ever further apart.
  let mipCycles = 0;
  for (let round = 1; ; round++) {
    yield* moves.replaceUntilStalled(round === 1 && !pairs ? gains.count + 1 : 1);
    for (let step = 0; pairs && step < PAIR_STEPS_PER_ROUND; step++) yield moves.stepPairs(pairs);
    if (guide && !pairs) yield moves.round((await relaxByFlow(interval, run)) ?? guide);
    for (let step = 0; step < PRICE_STEPS_PER_ROUND; step++) yield moves.stepPrices(descent);
    for (let move = 0; move < gains.count * (1 + descent.cycles); move++) yield moves.followPrices();
    if (Number.isInteger(Math.log2(round))) {
      yield await moves.searchExactly(round * Math.max(10 * FIRST_EFFORT, EFFORT_PER_EDGE * graph.edgeCount));
      const part = round > 1 && promisingPart(interval, descent.solver, run);
      if (part && part.graph.edgeCount <= MOST_KEPT * graph.edgeCount) {
        const narrow: Narrow = (inner, share) =>
          narrowPiece(inner, () => 2 * share() * timeShare(), traits, run);
        return yield* narrowPart(interval, part, narrow, run);
      }
    }
    if (descent.cycles > mipCycles) {
      mipCycles = descent.cycles;
      const seconds = Math.min(run.secondsLeft() * timeShare(), FIRST_MIP_SECONDS * 4 ** (mipCycles - 1));
      yield await moves.solveAsProgram(seconds, round * PRICE_STEPS_PER_ROUND);
    }
  }
}
