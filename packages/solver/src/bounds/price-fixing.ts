import { edgeUses } from '@divmatch/diversity';
import { edgeSubgraphs } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { JoinedFindings } from '../portfolio/joined-findings.js';
import type { Method, Task } from '../portfolio/method.js';
import { splitSum } from '../prepare/division.js';
import { edgesWhere, valuesAt } from '../prepare/edge-sets.js';
import type { Matchings } from '../prepare/matchings.js';
import { edgeSetsOn, problemsOn } from '../prepare/restrict.js';
import { offerPriceBound, priceBound } from './price-bound.js';

/** It must leave at most this share of the edges to be worth starting the methods anew. */
const MOST_KEPT = 0.9;

/**
 * Drops the edges that no better solution can afford, and goes on with the pieces into which the rest falls.
 * A matching with an edge costs at least the cheapest plus the edge's reduced cost, and that much comes off the
 * price bound. The best matchings stay, so the maximum matchings of the rest are maximum.
 */
export const priceFixing: Method = {
  name: 'price fixing',
  covers: (piece) => piece.isEdgeSum && piece.matchings !== undefined,
  async *steps(task) {
    const { piece, findings, run } = task;
    const { graph, gains, problem, priceScale, callWork } = piece;
    let isKept: (edge: number) => boolean;
    let kept: Int32Array;
    const room = () => findings.priced.bound - findings.value;
    let triedRoom = Infinity;
    do {
      yield () => room() < triedRoom;
      yield callWork;
      triedRoom = room();
      const solver = new MatchingSolver(graph, { kind: (piece.matchings as Matchings).kind });
      if (!solver.minimize(findings.priced.prices, run)) return;
      isKept = affordableEdges(task, solver);
      kept = edgesWhere(graph.edgeCount, isKept);
    } while (kept.length > MOST_KEPT * graph.edgeCount);

    task.takeOver();
    const subgraphs = edgeSubgraphs(graph, [kept]);
    const division = splitSum(
      problemsOn(subgraphs, problem, gains.weights)[0],
      gains.restrictTo(kept),
      priceScale,
    );
    const droppedValue = gains.weights.reduce(
      (sum, _, edge) => sum + (isKept(edge) ? 0 : gains.gain(edge, 0)),
      0,
    );
    const inner = new JoinedFindings({ ...division, fixedValue: division.fixedValue + droppedValue });
    const parts = division.parentEdges.map((edges) => ({ parentEdge: edges.map((edge) => kept[edge]) }));
    const starts = edgeSetsOn(parts, findings.matchings, graph.edgeCount);
    inner.ofPieces.forEach((ofPart, index) => {
      ofPart.offer(starts[index]);
      const prices = valuesAt(findings.priced.prices, parts[index].parentEdge);
      offerPriceBound(ofPart, ofPart.piece.solutions.newOracle(), prices, run);
    });
    for await (const work of task.subproblem(inner)) {
      if (inner.value() > findings.value)
        findings.offer(inner.matchings().map((matching) => matching.map((edge) => kept[edge])));
      for (const basis of ['search', 'floating-point'] as const)
        findings.offerBound(Math.max(findings.value, inner.upperBound(basis)), basis);
      yield work;
    }
  },
};

function affordableEdges({ piece, findings }: Task, solver: MatchingSolver): (edge: number) => boolean {
  const { value } = findings;
  const { prices } = findings.priced;
  const bound = priceBound(piece, prices, solver.cost);
  const room = bound + 2 * piece.roundingError(bound) - value - piece.totalStep;
  const affordable = Math.max(0, room) * piece.priceScale.scale + 0.25;
  const reducedCosts = new Float64Array(prices.length);
  solver.reducedCosts(reducedCosts);
  const uses = edgeUses(piece.graph, findings.matchings);
  return (edge) => uses[edge] > 0 || reducedCosts[edge] <= affordable;
}
