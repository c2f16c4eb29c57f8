import { createGraph, findEdge } from '@divmatch/graph';
import { demand, toScaled } from '@divmatch/graph/internal';
import type { Admission } from '../admission.js';
import type { ExactObjective } from '../exact-objective.js';
import type { Matching, Naming } from '../matching.js';
import { changedPartners } from '../measures/built-in.js';
import type { Statement } from './program.js';
import type { ProofHeader } from './replay.js';

/** A result's problem, and its admitted matchings. */
export interface Subject {
  readonly naming: Naming<unknown>;
  readonly admission: Admission;
  readonly objective: ExactObjective;
  readonly matchings: readonly Matching[];
}

/** A statement, with the ways between its edges and the problem's. */
export interface NumberedStatement extends Statement {
  /** The problem's id of each edge. */
  readonly edgeIds: readonly number[];
  edgesIn(matching: Matching): number[];
}

/** The problem as the header numbers it. Throws an InputError unless the header lists just the problem's graph. */
export function statementOf(
  { naming, admission, objective }: Subject,
  header: ProofHeader,
): NumberedStatement {
  const { problem } = objective;
  const edgeIds = matchHeader(naming, header);
  const edgeOf = new Map(edgeIds.map((id, edge) => [id, edge]));
  const [from, to] = [0, 1].map((end) => header.edges.map((ends) => ends[end]));
  const graph = createGraph({ vertexCount: header.vertices.length, from, to });
  const edgesIn = (matching: Matching) => Array.from(matching, (id) => edgeOf.get(id) as number);
  const { ofEdge, ofHole, step } = countOf(objective);
  const { size, budget } = admission;
  return {
    graph,
    edgeIds,
    edgesIn,
    count: problem.count,
    size,
    barrier: new Set(header.barrier),
    weights: [...edgeIds.map(ofEdge), ...header.vertices.map(() => ofHole)],
    step,
    objective: problem.objective,
    given: problem.from.map(edgesIn),
    budget: budget && {
      costs: edgeIds.map((id) => toScaled(budget.costs[id], budget.exponent)),
      limit: budget.scaledLimit,
    },
  };
}

/**
 * How a proof counts distances: as the objective does, but for `changed-partners`. A vertex changes its partner
 * just where its option changes, so that distance is counted exactly, in halves, by the options' vertices.
 */
export function countOf(objective: ExactObjective) {
  const { problem, weights, step, size } = objective;
  if (problem.measure !== changedPartners) {
    const bound = (most: bigint) => objective.boundAt(most);
    return { ofEdge: (edge: number) => weights[edge], ofHole: 0n, step, bound };
  }
  const arePerfect = step === 2n && size === problem.graph.vertexCount / 2;
  const halves = arePerfect ? 4n : 2n;
  const bound = (most: bigint) => ({ value: Number(most - (most % halves)) / 2 });
  return { ofEdge: () => 2n, ofHole: 1n, step: halves, bound };
}

function matchHeader(naming: Naming<unknown>, { vertices, edges }: ProofHeader): number[] {
  const { graph } = naming;
  const edgeCount = graph.from.filter((end, edge) => end !== graph.to[edge]).length;
  demand(
    vertices.length === graph.vertexCount && edges.length === edgeCount,
    `the proof is for a graph of ${vertices.length} vertices and ${edges.length} edges, not ${graph.vertexCount} and ${edgeCount}`,
  );
  const vertexIds = vertices.map((name) => naming.vertexOf(name));
  const edgeIds = edges.map(([first, second]) => findEdge(graph, vertexIds[first], vertexIds[second]));
  demand(!edgeIds.includes(-1), 'the proof lists an edge that the graph does not have');
  demand(
    new Set(vertexIds).size === vertices.length && new Set(edgeIds).size === edges.length,
    'the proof lists a vertex or an edge twice',
  );
  return edgeIds;
}
