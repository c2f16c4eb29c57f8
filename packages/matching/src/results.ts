import type { Graph } from '@divmatch/graph';

/** Which matchings compete: all of them, the largest ones, or those that cover every vertex. */
export type MatchingKind = 'any' | 'maximum' | 'perfect';

export interface Pairing {
  /** Each vertex's partner, or -1. */
  readonly mate: Int32Array;
  /** The ids of the matched edges, ascending. */
  readonly edges: Int32Array;
  readonly size: number;
}

/** Tutte-Berge: without the barrier, odd components outnumber it by as many vertices as are unmatched. */
export interface SizeCertificate {
  readonly type: 'size';
  readonly barrier: Int32Array;
}

/** An optimal solution of the dual linear program, in the units of the whole-number profits. */
export interface WeightCertificate {
  readonly type: 'weight';
  readonly kind: MatchingKind;
  readonly goal: 'max-weight' | 'min-cost';
  /** Of the vertices, then of the blossoms. */
  readonly duals: Float64Array;
  /** The blossom directly around each vertex and blossom, which comes later in the order; or -1. */
  readonly parents: Int32Array;
}

export interface MaximumMatching extends Pairing {
  readonly certificate: SizeCertificate;
}

export interface OptimalMatching extends Pairing {
  readonly status: 'optimal';
  readonly weight: number;
  readonly certificate: WeightCertificate;
}

/** Vertices of one side that have fewer neighbours, all told, than they are. */
export interface HallWitness {
  readonly vertices: number[];
  readonly neighbors: number[];
}

/** There is no perfect matching. The pairing is a maximum matching. */
export interface NoPerfectMatching extends MaximumMatching {
  readonly status: 'infeasible';
  readonly weight: number;
  /** Without the barrier, the graph has more odd components than the barrier has vertices. */
  readonly witness: { readonly barrier: number[]; readonly oddComponents: number[][] };
  /** Where `left` was given. */
  readonly hall?: HallWitness;
}

export type WeightedMatching = OptimalMatching | NoPerfectMatching;

/** From each vertex's matched edge, or -1. */
export function toPairing({ vertexCount, from, to }: Graph, matchedEdge: Int32Array): Pairing {
  const mate = new Int32Array(vertexCount).fill(-1);
  const edges: number[] = [];
  for (let edge = 0; edge < from.length; edge++) {
    if (matchedEdge[from[edge]] !== edge) continue;
    mate[from[edge]] = to[edge];
    mate[to[edge]] = from[edge];
    edges.push(edge);
  }
  return { mate, edges: new Int32Array(edges), size: edges.length };
}

export function totalWeight({ weights }: Graph, edges: Int32Array): number {
  return weights ? edges.reduce((total, edge) => total + weights[edge], 0) : edges.length;
}
