import { InputError, type Graph, type GraphLike } from '@divmatch/graph';
import { maximumMatching } from '../cardinality/maximum-matching.js';
import { oddComponentsWithout } from '../certificates/odd-components.js';
import {
  toPairing,
  totalWeight,
  type MatchingKind,
  type WeightCertificate,
  type WeightedMatching,
} from '../results.js';
import { solveNamed, type NamedInput, type ResultFor } from '../names.js';
import { PrimalDual } from './primal-dual.js';
import { Profits } from './profits.js';
import { Solution } from './solution.js';

export interface WeightedOptions {
  /** `any` puts weight first; `maximum` and `perfect` put size first. */
  readonly kind?: MatchingKind | undefined;
}

/** The heaviest matching of the kind, which is `any` by default. Without weights, each edge weighs 1. */
export function maxWeightMatching<Input extends GraphLike | NamedInput>(
  input: Input,
  { kind = 'any' }: WeightedOptions = {},
): ResultFor<Input, WeightedMatching> {
  return solveNamed(input, (graph) => bestMatching(graph, kind, 'max-weight'));
}

/** The cheapest matching of the kind, which is `maximum` by default. Without weights, each edge costs 1. */
export function minCostMatching<Input extends GraphLike | NamedInput>(
  input: Input,
  { kind = 'maximum' }: WeightedOptions = {},
): ResultFor<Input, WeightedMatching> {
  return solveNamed(input, (graph) => bestMatching(graph, kind, 'min-cost'));
}

function bestMatching(graph: Graph, kind: MatchingKind, goal: WeightCertificate['goal']): WeightedMatching {
  if (!['any', 'maximum', 'perfect'].includes(kind)) {
    throw new InputError(`kind must be any, maximum or perfect, not ${JSON.stringify(kind)}`);
  }
  const largest = kind === 'perfect' && maximumMatching(graph);
  if (largest && 2 * largest.size < graph.vertexCount) {
    const barrier = [...largest.certificate.barrier];
    const witness = { barrier, oddComponents: oddComponentsWithout(graph, barrier) };
    return { status: 'infeasible', ...largest, weight: totalWeight(graph, largest.edges), witness };
  }
  const search = new PrimalDual(graph, Profits.of(graph, goal, kind !== 'any'));
  search.run();
  const solution = new Solution(search.blossoms);
  solution.read();
  const pairing = toPairing(graph, solution.matchedEdge);
  const certificate = { type: 'weight', kind, goal, ...solution.dualSolution() } as const;
  return { status: 'optimal', ...pairing, weight: totalWeight(graph, pairing.edges), certificate };
}
