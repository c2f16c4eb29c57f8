import { edgeUses, forEachEdgeApart, type EdgeGains, type Matching } from '@divmatch/diversity';
import type { Graph, Random } from '@divmatch/graph';

/** Edges grouped by the alternating paths and cycles that they lie on; groups that share an edge merge. */
class AlternatingGroups {
  private readonly leader: Int32Array;

  constructor(private readonly graph: Graph) {
    this.leader = new Int32Array(graph.edgeCount).map((_, edge) => edge);
  }

  groupOf(edge: number): number {
    const { leader } = this;
    while (leader[edge] !== edge) edge = leader[edge] = leader[leader[edge]];
    return edge;
  }

  addDifference(first: Matching, second: Matching): void {
    const { vertexCount, from, to } = this.graph;
    const edgeAt = new Int32Array(vertexCount).fill(-1);
    const meet = (vertex: number, edge: number) => {
      if (edgeAt[vertex] >= 0) this.leader[this.groupOf(edge)] = this.groupOf(edgeAt[vertex]);
      edgeAt[vertex] = edge;
    };
    forEachEdgeApart(first, second, (edge) => {
      meet(from[edge], edge);
      meet(to[edge], edge);
    });
  }
}

/** `base`, but like `donor` on the chosen edges, which must be whole paths and cycles of their difference. */
function splice(base: Matching, donor: Matching, isChosen: (edge: number) => boolean): Matching {
  const edges: number[] = [];
  for (const edge of base) if (!isChosen(edge)) edges.push(edge);
  for (const edge of donor) if (isChosen(edge)) edges.push(edge);
  return new Int32Array(edges).sort();
}

/**
 * The best of two solutions in each place where they differ, and the candidate on a tie. The gain is a sum
 * over edges, and between two maximum matchings each path and cycle keeps the size, so places are
 * independent. On a large graph this keeps the good moves of a candidate that is worse as a whole.
 */
export function recombine(
  graph: Graph,
  gains: EdgeGains,
  current: readonly Matching[],
  candidate: readonly Matching[],
): Matching[] {
  const groups = new AlternatingGroups(graph);
  current.forEach((matching, index) => groups.addDifference(matching, candidate[index]));
  const currentUses = edgeUses(graph, current);
  const candidateUses = edgeUses(graph, candidate);
  const improvement = new Float64Array(graph.edgeCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (currentUses[edge] === candidateUses[edge]) continue;
    improvement[groups.groupOf(edge)] +=
      gains.gain(edge, candidateUses[edge]) - gains.gain(edge, currentUses[edge]);
  }
  const isNoWorse = (edge: number) => improvement[groups.groupOf(edge)] >= 0;
  return current.map((matching, index) => splice(matching, candidate[index], isNoWorse));
}

/** Trades a random half of the paths and cycles between two matchings. No edge's use count changes. */
export function tradeCycles(
  graph: Graph,
  first: Matching,
  second: Matching,
  random: Random,
): [Matching, Matching] {
  const groups = new AlternatingGroups(graph);
  groups.addDifference(first, second);
  const coins = new Uint8Array(graph.edgeCount).map(() => random.below(2));
  const isTraded = (edge: number) => coins[groups.groupOf(edge)] === 1;
  return [splice(first, second, isTraded), splice(second, first, isTraded)];
}
