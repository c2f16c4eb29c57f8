import { createGraph, type Graph } from '@divmatch/graph';
import { checkMatching, minCostMatching, type MatchingKind } from '@divmatch/matching';
import type { Matching } from '../matching.js';

/** A cheapest matching whose dual certificate was checked, so that nothing rests on the engine. */
export function certifiedCheapest(graph: Graph, kind: MatchingKind, costs: ArrayLike<number>): Matching {
  const priced = createGraph({ ...graph, weights: costs });
  const result = minCostMatching(priced, { kind: kind === 'any' ? 'any' : 'maximum' });
  const check = checkMatching(priced, result);
  if (!check.valid) throw new Error(`a certificate failed, which is a bug in divmatch: ${check.reason}`);
  return result.edges;
}
