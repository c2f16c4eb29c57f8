import type { Matching, Run } from '@divmatch/diversity';
import { cheapestMatching } from '@divmatch/fpt';
import type { Graph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { coverPair, type CoverPair } from './cover-model.js';

const STRAYING_COST = 1;
const TRESPASSING_COST = 3;
const SHARING_COST = 32;

/**
 * Two maximum matchings close to the covers of a relaxation, which leave out the contracted places and may
 * clash at their rims. Two engine calls; undefined where the run stops.
 */
export function realize(
  graph: Graph,
  [firstGuide, secondGuide]: readonly Matching[],
  run: Run,
): CoverPair | undefined {
  const solver = new MatchingSolver(graph, { kind: 'maximum' });
  const costs = new Float64Array(graph.edgeCount).fill(STRAYING_COST);
  for (const edge of secondGuide) costs[edge] = TRESPASSING_COST;
  for (const edge of firstGuide) costs[edge] = 0;
  const first = cheapestMatching(solver, costs, run);
  if (!first) return undefined;
  costs.fill(STRAYING_COST);
  for (const edge of secondGuide) costs[edge] = 0;
  for (const edge of first) costs[edge] += SHARING_COST;
  const second = cheapestMatching(solver, costs, run);
  return second && coverPair([first, second]);
}
