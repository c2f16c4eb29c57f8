import type { Matching, Run } from '@divmatch/diversity';
import { relaxByFlow, solveByFlow, type FlowRelaxation } from '@divmatch/reductions';
import type { Method, Task } from '../portfolio/method.js';
import type { Matchings } from '../prepare/matchings.js';
import type { Piece } from '../prepare/piece.js';
import { farthestFrom } from '../search/farthest.js';

const ROUNDINGS = 8;
/** Roundings that lack more edges than this in each matching have met short odd cycles, which no luck avoids. */
const MOST_LACKING = 6;

/** Of a flow on so many copies of the graph. It takes longer with many costs. */
function workOfFlow({ callWork, gains: { weights } }: Piece, layers: number): number {
  return layers * callWork * (weights.every((weight) => weight === weights[0]) ? 3 : 6);
}

function flowProblemOf({ graph, matchings, gains, priceScale }: Piece) {
  return { graph, kind: (matchings as Matchings).kind, gains, scale: priceScale.scale };
}

/** Solves a bipartite piece exactly. */
export const bipartiteFlow: Method = {
  name: 'flow',
  covers: ({ isEdgeSum, isFlow }) => isEdgeSum && isFlow,
  async *steps({ piece, findings, run }) {
    yield workOfFlow(piece, 1);
    const flow = await solveByFlow(
      { ...flowProblemOf(piece), sides: piece.matchings?.sides as Uint8Array },
      run,
    );
    if (!flow) return;
    findings.offer(flow.matchings);
    findings.offerPrices({ prices: flow.prices, bound: findings.value });
  },
};

/** The same flow on the bipartite double cover, which ignores only the odd sets. Rounding it gives matchings. */
export const flowRelaxation: Method = {
  name: 'flow relaxation',
  covers: ({ isEdgeSum, matchings, count, priceScale, canBeColored }) =>
    isEdgeSum &&
    matchings !== undefined &&
    !matchings.sides &&
    count > 1 &&
    priceScale.isExact &&
    canBeColored,
  async *steps(task) {
    yield workOfFlow(task.piece, 2);
    await relaxAndRound(task);
  },
};

/** The relaxation has many optima. Where the first was rounded with little loss, another may be rounded with none. */
export const flowRounding: Method = {
  name: 'flow rounding',
  covers: flowRelaxation.covers,
  async *steps(task) {
    const { piece, findings } = task;
    yield () => findings.sizePrice !== undefined;
    for (;;) {
      yield workOfFlow(piece, 2) + piece.count * piece.callWork;
      await relaxAndRound(task);
    }
  },
};

async function relaxAndRound({ piece, findings, run }: Task): Promise<void> {
  const { solutions, gains } = piece;
  const relaxation = await relaxByFlow(flowProblemOf(piece), run);
  if (!relaxation) return;
  const { uses, prices, sizePrice } = relaxation;
  const bound = uses.reduce(
    (sum, use, edge) => sum + (gains.gain(edge, Math.floor(use)) + gains.gain(edge, Math.ceil(use))) / 2,
    0,
  );
  findings.offerPrices({ prices, bound });
  const { matchings, isClose } = roundBest(relaxation, run);
  const oracle = solutions.newOracle();
  for (const [index, { length }] of matchings.entries()) {
    if (!solutions.haveOneSize || length === solutions.mostEdges) continue;
    const whole = farthestFrom(piece, oracle, matchings.toSpliced(index, 1), run);
    if (!whole) return;
    matchings[index] = whole;
  }
  findings.offerParts(matchings);
  if (isClose) findings.sizePrice = sizePrice;
}

/** The fullest of a few roundings, and whether it lacks so few edges that the relaxation is a good guide. */
function roundBest(relaxation: FlowRelaxation, run: Run): { matchings: Matching[]; isClose: boolean } {
  const wanted = relaxation.uses.reduce((total, uses) => total + uses, 0);
  const lackOf = (parts: readonly Matching[]) => parts.reduce((lack, { length }) => lack - length, wanted);
  let matchings = relaxation.round();
  const isClose = lackOf(matchings) <= MOST_LACKING * matchings.length;
  for (let tried = 1; isClose && tried < ROUNDINGS && lackOf(matchings) > 0 && !run.shouldStop(); tried++) {
    const other = relaxation.round();
    if (lackOf(other) < lackOf(matchings)) matchings = other;
  }
  return { matchings, isClose };
}
