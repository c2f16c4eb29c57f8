import type { Matching, Run } from '@divmatch/diversity';
import { edgeSubgraphs, type Graph, type Subgraph } from '@divmatch/graph';
import type { MatchingSolver } from '@divmatch/matching';
import { cheapestMatching } from '../farthest-matching.js';

/** The maximum matchings of a graph are exactly those of this subgraph, each with the forced edges added. */
export interface FreePart extends Subgraph {
  readonly forced: Matching;
}

/** A hub can need a call for each of its edges. Past this many calls, edges in doubt count as free. */
const MAX_CALLS = 32;

/** The edges in some, but not all, maximum matchings, of which `start` is one. Undefined where the run stopped. */
export function freePart(
  graph: Graph,
  solver: MatchingSolver,
  start: Matching,
  run: Run,
): FreePart | undefined {
  const { from, to } = graph;
  const inSome = new Float64Array(graph.edgeCount);
  for (const edge of start) inSome[edge] = 1;
  const inAll = inSome.slice();
  const note = (matching: Matching): void => {
    const kept = matching.filter((edge) => inAll[edge] === 1);
    inAll.fill(0);
    for (const edge of kept) inAll[edge] = 1;
    for (const edge of matching) inSome[edge] = 1;
  };
  /** Charges for the marked edges, and notes matchings until none pays less than `start`. */
  const settle = (marks: Float64Array): boolean => {
    const charge = (matching: Matching) => matching.reduce((total, edge) => total + marks[edge], 0);
    for (let call = 0; call < MAX_CALLS; call++) {
      const matching = cheapestMatching(solver, marks, run);
      if (!matching) return false;
      if (charge(matching) === charge(start)) return true;
      note(matching);
    }
    return false;
  };
  const forced = settle(inAll) ? start.filter((edge) => inAll[edge] === 1) : new Int32Array();
  if (!settle(inSome)) inSome.fill(1);
  if (run.shouldStop()) return undefined;
  const isTaken = new Uint8Array(graph.vertexCount);
  for (const edge of forced) isTaken[from[edge]] = isTaken[to[edge]] = 1;
  const free: number[] = [];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (inSome[edge] && from[edge] !== to[edge] && !isTaken[from[edge]] && !isTaken[to[edge]])
      free.push(edge);
  }
  return { ...edgeSubgraphs(graph, [free])[0], forced };
}
