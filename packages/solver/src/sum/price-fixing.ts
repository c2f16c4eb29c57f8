import { edgeUses, priceGap, type Run } from '@divmatch/diversity';
import { edgeSubgraphs, type Subgraph } from '@divmatch/graph';
import type { MatchingSolver } from '@divmatch/matching';
import type { Interval } from './interval.js';

/**
 * The part of a piece that holds every solution better than the interval's. A matching with an edge costs
 * at least the cheapest plus the edge's reduced cost, and that much comes off the price bound; an edge goes
 * where too little is left. The cheapest matching stays, so maximum matchings of the part are maximum.
 * One engine call; undefined where the run stopped it.
 */
export function promisingPart(interval: Interval, solver: MatchingSolver, run: Run): Subgraph | undefined {
  const { gains, scale, prices, step } = interval;
  const { graph } = interval.piece;
  if (!solver.minimize(prices, { shouldStop: run.shouldStop })) return undefined;
  const gap = priceGap(gains, { scale, prices }, solver.cost, edgeUses(graph, interval.matchings));
  // The margin keeps rounding errors on the safe side.
  const affordable = Math.max(0, gap - step) * scale * (1 + 1e-9) + 0.25;
  const reducedCosts = new Float64Array(graph.edgeCount);
  solver.reducedCosts(reducedCosts);
  const kept: number[] = [];
  reducedCosts.forEach((cost, edge) => cost <= affordable && kept.push(edge));
  return edgeSubgraphs(graph, [kept])[0];
}
