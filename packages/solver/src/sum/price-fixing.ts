import { edgeUses, priceGap, type Run } from '@divmatch/diversity';
import { edgeSubgraphs, type Subgraph } from '@divmatch/graph';
import type { MatchingSolver } from '@divmatch/matching';
import { joinPieces } from '@divmatch/reductions';
import type { Interval } from './interval.js';
import { Pieces } from './pieces.js';
import { Sweep, type Narrow, type Steps } from './sweep.js';

/**
 * The part of a piece that holds every solution better than the interval's. A matching with an edge costs
 * at least the cheapest plus the edge's reduced cost, and that much comes off the price bound; an edge goes
 * where too little is left. The cheapest matching stays, so maximum matchings of the part are maximum.
 * One engine call; undefined where the run stopped it.
 */
export function promisingPart(interval: Interval, solver: MatchingSolver, run: Run): Subgraph | undefined {
  const { graph, gains, scale, prices, step } = interval;
  if (!solver.minimize(prices, { shouldStop: run.shouldStop })) return undefined;
  const gap = priceGap(gains, { scale, prices }, solver.cost, edgeUses(graph, interval.matchings));
  // The margins keep rounding errors on the safe side.
  const affordable = Math.max(0, gap * (1 + 1e-9) - step) * scale + 0.25;
  const reducedCosts = new Float64Array(graph.edgeCount);
  solver.reducedCosts(reducedCosts);
  const kept: number[] = [];
  reducedCosts.forEach((cost, edge) => cost <= affordable && kept.push(edge));
  return edgeSubgraphs(graph, [kept])[0];
}

/** Narrows the interval through the pieces into which its promising part splits. */
export async function* narrowPart(interval: Interval, part: Subgraph, narrow: Narrow, run: Run): Steps {
  const { graph, kind, scale } = interval;
  const gains = interval.gains.restrictTo(part.parentEdge);
  const pieces = new Pieces({ graph: part.graph, kind, gains, scale });
  const droppedValue = edgeUses(graph, [part.parentEdge]).reduce(
    (sum, isKept, edge) => sum + (isKept ? 0 : interval.gains.gain(edge, 0)),
    0,
  );
  const fixedValue = droppedValue + pieces.fixedValue;
  const takeIn = (phase: string): void => {
    if (fixedValue + sweep.value > interval.value)
      interval.offer(pieces.matchings().map((matching) => joinPieces([part], [matching])));
    interval.offerBound(Math.max(interval.value, fixedValue + sweep.upperBound));
    interval.onMove(phase);
  };
  const sweep = new Sweep(pieces.intervals, takeIn);
  takeIn('splitting');
  yield { phase: 'splitting', work: graph.edgeCount };
  yield* sweep.steps(narrow, run);
}
