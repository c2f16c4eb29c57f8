import type { EdgeGains, Matching, Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { ConvexFlow } from './convex-flow.js';
import { splitIntoMatchings } from './konig.js';

export interface FlowProblem {
  readonly graph: Graph;
  /** The graph's two-colouring. */
  readonly sides: Uint8Array;
  readonly kind: 'any' | 'maximum';
  readonly gains: EdgeGains;
  /** Makes every edge weight of `gains` a whole number. */
  readonly scale: number;
}

/**
 * The r matchings of a bipartite graph with the greatest sum of distances, and prices that prove it;
 * undefined if the run stops first. The edge uses of r matchings are a flow with vertex capacity r, and any
 * such flow splits into r matchings. A maximum flow has r·mu units, so each of its matchings is maximum.
 * After Hanaka and others, arXiv 2112.05403.
 */
export async function solveByFlow(
  { graph, sides, kind, gains, scale }: FlowProblem,
  run: Run,
): Promise<{ matchings: Matching[]; prices: Float64Array } | undefined> {
  const flow = new ConvexFlow(graph, sides, gains, scale);
  if (!(await flow.fill(kind === 'any' ? 0 : Infinity, run))) return undefined;
  return { matchings: splitIntoMatchings(graph, flow.uses, gains.count), prices: flow.prices() };
}
