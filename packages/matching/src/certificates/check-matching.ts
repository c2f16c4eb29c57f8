import type { Graph, GraphLike } from '@divmatch/graph';
import { readInput, type NamedInput } from '../names.js';
import {
  totalWeight,
  type HallWitness,
  type MaximumMatching,
  type Pairing,
  type WeightCertificate,
  type WeightedMatching,
} from '../results.js';
import { Profits } from '../weighted/profits.js';
import { oddComponentsWithout } from './odd-components.js';
import { slackUnder } from './slack.js';

export type MatchingCheck = { readonly valid: true } | { readonly valid: false; readonly reason: string };

type Fault = string | undefined;

/** Whether a result is a matching, and its certificate proves it best. Searches nothing: O(n + m log n). */
export function checkMatching(
  input: GraphLike | NamedInput,
  result: MaximumMatching | WeightedMatching,
): MatchingCheck {
  const { graph } = readInput(input);
  const { certificate } = result;
  const reason =
    pairingFault(graph, result) ??
    ('status' in result ? statusFault(graph, result) : undefined) ??
    (certificate.type === 'size'
      ? barrierFault(graph, result, certificate.barrier)
      : dualFault(graph, result, certificate));
  return reason === undefined ? { valid: true } : { valid: false, reason };
}

function pairingFault({ vertexCount, from, to }: Graph, { mate, edges, size }: Pairing): Fault {
  const partner = new Int32Array(vertexCount).fill(-1);
  for (const edge of edges) {
    if (from[edge] === to[edge]) return `${edge} is a loop, or no edge`;
    if (partner[from[edge]] >= 0 || partner[to[edge]] >= 0)
      return `edge ${edge} shares a vertex with another`;
    partner[from[edge]] = to[edge];
    partner[to[edge]] = from[edge];
  }
  if (size !== edges.length) return `the size is ${edges.length}, not ${size}`;
  const agrees = mate.length === vertexCount && partner.every((other, vertex) => other === mate[vertex]);
  return agrees ? undefined : 'mate disagrees with the edges';
}

function statusFault(graph: Graph, result: WeightedMatching): Fault {
  const weight = totalWeight(graph, result.edges);
  if (result.weight !== weight) return `the weight is ${weight}, not ${result.weight}`;
  const isPerfect = 2 * result.size === graph.vertexCount;
  if (result.status === 'optimal') {
    if (result.certificate.type !== 'weight') return 'a barrier proves nothing about weight';
    return result.certificate.kind === 'perfect' && !isPerfect ? 'the matching is not perfect' : undefined;
  }
  if (result.hall && !violatesHall(graph, result.hall))
    return 'the Hall witness has enough neighbours, or leaves some out';
  const { barrier, oddComponents } = result.witness;
  const found = oddComponentsWithout(graph, barrier);
  if (found.length <= barrier.length) return "the witness's odd components do not outnumber its barrier";
  return found.join(';') === oddComponents.join(';') ? undefined : 'the witness lists the wrong components';
}

function violatesHall({ vertexCount, from, to }: Graph, { vertices, neighbors }: HallWitness): boolean {
  const members = new Set(
    vertices.filter((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount),
  );
  const listed = new Set(neighbors);
  const isListed = (vertex: number, neighbor: number) => !members.has(vertex) || listed.has(neighbor);
  return (
    members.size > listed.size &&
    from.every((end, edge) => isListed(end, to[edge]) && isListed(to[edge], end))
  );
}

function barrierFault(graph: Graph, { size }: Pairing, barrier: Int32Array): Fault {
  const most = (graph.vertexCount + barrier.length - oddComponentsWithout(graph, barrier).length) / 2;
  return size === most ? undefined : `the barrier allows ${most} edges, but the matching has ${size}`;
}

/** Feasible duals and complementary slackness, in exact whole numbers. */
function dualFault(graph: Graph, { mate, edges }: Pairing, certificate: WeightCertificate): Fault {
  const { vertexCount, edgeCount, from, to } = graph;
  const { duals, parents, kind, goal } = certificate;
  if (duals.length !== parents.length || duals.length < vertexCount) return 'duals or parents are missing';
  const sizes = new Int32Array(duals.length).fill(1, 0, vertexCount);
  for (const [node, parent] of parents.entries()) {
    if (!Number.isSafeInteger(duals[node]) || duals[node] < 0)
      return `dual ${node} is not a whole number from 0`;
    if (node < vertexCount && mate[node] < 0 && duals[node] > 0) return `unmatched vertex ${node} has a dual`;
    if (sizes[node] % 2 === 0) return `blossom ${node} has an even size`;
    if (parent === -1) continue;
    if (parent <= node || parent < vertexCount || parent >= duals.length)
      return `node ${node} has a wrong parent`;
    sizes[parent] += sizes[node];
  }

  const profits = Profits.of(graph, goal, kind !== 'any');
  const slackOf = slackUnder(certificate);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (from[edge] !== to[edge] && slackOf(from[edge], to[edge], profits[edge]) < 0) {
      return `the duals do not cover edge ${edge}`;
    }
  }
  // With no dual on an unmatched vertex, the totals agree exactly where matched edges are tight and blossoms full.
  let excess = 0n;
  for (const edge of edges) excess += BigInt(duals[from[edge]] + duals[to[edge]] - profits[edge]);
  for (let node = vertexCount; node < duals.length; node++)
    excess += BigInt(duals[node]) * BigInt(sizes[node] >> 1);
  return excess === 0n ? undefined : "the duals' total is above the matching's";
}
