import { splitIntoMatchings, TwoMatchingSolver } from '@divmatch/reductions';
import type { Method } from '../portfolio/method.js';
import { sumAt } from '../prepare/edge-sets.js';
import type { Matchings } from '../prepare/matchings.js';
import { oddComponents } from '../prepare/odd-sets.js';
import { isFull, type Limit } from '../prepare/solutions.js';

/** The gadgets have six edges for each. */
const MOST_EDGES = 400_000;
const CALLS_PER_STEP = 3;
/** In mean edge weights. A long cycle's penalty is paid on many edges, so it starts small. */
const FIRST_CYCLE_STEP = 0.02;
const FIRST_COMPONENT_STEP = 0.5;
const STEP_GROWTH = 1.3;
const PENALTY_DECAY = 0.95;
/** In greatest gains: the reward for covering a vertex that every maximum matching covers. */
const COVER_REWARD = 512;
const MOST_PROFIT = 2 ** 44;

/** The penalty of a full set may be negative. */
interface PenalizedSet extends Limit {
  penalty: number;
  step: number;
  lastSign: number;
}

/**
 * The edge uses of two matchings are a 2-matching without odd cycles, and any such splits into two
 * matchings. The engine finds the best 2-matching, and the limits on odd sets become Lagrangian
 * penalties. Where odd cycles are few, some step soon has none, and is at or next to the optimum.
 */
export const twoMatchings: Method = {
  name: '2-matchings',
  covers: ({ isEdgeSum, matchings, count, priceScale, graph }) =>
    isEdgeSum &&
    matchings !== undefined &&
    count === 2 &&
    priceScale.isExact &&
    graph.edgeCount <= MOST_EDGES,
  *steps({ piece, findings, run }) {
    const { graph, gains, callWork } = piece;
    const { scale } = piece.priceScale;
    const matchings = piece.matchings as Matchings;
    yield () => findings.sizePrice !== undefined;
    // The first step starts cold, which takes many times as long.
    yield 8 * CALLS_PER_STEP * callWork;
    const solver = new TwoMatchingSolver(graph);
    const useGains = [0, 1].map((use) =>
      gains.weights.map((_, edge) => Math.round(gains.nextGain(edge, use) * scale)),
    );
    const coverReward =
      COVER_REWARD * useGains[0].reduce((most, gain, edge) => Math.max(most, gain, -useGains[1][edge]), 0);
    const mustCover = new Uint8Array(graph.vertexCount).map((_, vertex) =>
      Number(matchings.mustCover(vertex)),
    );
    const coveredEnds = gains.weights.map(
      (_, edge) => mustCover[graph.from[edge]] + mustCover[graph.to[edge]],
    );
    const endsToCover = mustCover.reduce((sum, must) => sum + 2 * must, 0);
    const sets = new Map<string, PenalizedSet>();
    const addSet = (set: Limit, penalty: number, step: number) => {
      const key = String(set.edges);
      if (!sets.has(key))
        sets.set(key, { ...set, penalty, step: step * scale * piece.meanWeight, lastSign: 0 });
    };
    for (const set of matchings.fullSets) addSet(set, -(findings.sizePrice ?? 0), FIRST_COMPONENT_STEP);

    for (; ; yield CALLS_PER_STEP * callWork) {
      const penalized = Array.from(sets.values(), ({ edges, least, most, penalty }) => ({
        edges,
        least,
        most,
        penalty: Math.round(penalty),
      }));
      const shifts = coveredEnds.map((ends) => coverReward * ends);
      for (const { edges, penalty } of penalized) for (const edge of edges) shifts[edge] -= penalty;
      const [firstUse, secondUse] = useGains.map((ofUse) => ofUse.map((gain, edge) => gain + shifts[edge]));
      const uses =
        firstUse.every((profit) => profit < MOST_PROFIT) && solver.maximize(firstUse, secondUse, run);
      if (!uses) return;

      const excessOf = ({ edges, most }: Limit) => sumAt(uses, edges) - 2 * most;
      const cycles = oddComponents(graph, (edge) => uses[edge] === 1).filter((set) => excessOf(set) > 0);
      const hasSize =
        !matchings.haveOneSize || uses.reduce((sum, count) => sum + count, 0) === 2 * matchings.mostEdges;
      if (cycles.length === 0 && hasSize) findings.offerParts(splitIntoMatchings(graph, uses, 2));
      const uncovered = uses.reduce((left, count, edge) => left - count * coveredEnds[edge], endsToCover);
      const penalties = penalized.reduce(
        (sum, set) => sum + set.penalty * excessOf(set),
        coverReward * uncovered,
      );
      findings.offerBound(findings.boundFrom(gains.total(uses) - penalties / scale), { pairPrices: shifts });

      for (const cycle of cycles) addSet(cycle, 0, FIRST_CYCLE_STEP);
      for (const [key, set] of sets) {
        movePenalty(set, Math.sign(excessOf(set)));
        if (!isFull(set) && set.penalty < 0.5 && set.lastSign < 0) sets.delete(key);
      }
    }
  },
};

/** Steps grow while a set is off to the same side. */
function movePenalty(set: PenalizedSet, sign: number): void {
  if (isFull(set) && sign * set.lastSign < 0) set.step /= 2;
  if (sign < 0 && !isFull(set)) set.penalty *= PENALTY_DECAY;
  else {
    if (sign !== 0 && sign === set.lastSign) set.step *= STEP_GROWTH;
    set.penalty += sign * set.step;
  }
  set.lastSign = sign || set.lastSign;
}
