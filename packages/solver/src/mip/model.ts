import { edgeUses, type EdgeGains, type Matching } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { VertexClass } from '@divmatch/matching';
import { maximumStructure } from '../odd-sets.js';
import { Program, type Terms } from './program.js';

/** Maximise the total of `gains` over `gains.count` matchings of the kind. */
export interface MipModel {
  readonly graph: Graph;
  readonly kind: 'any' | 'maximum';
  readonly gains: EdgeGains;
  /** Admits only matchings that cost at most `limit`. `admits` has the last word, being free of tolerances. */
  readonly budget?:
    { readonly costs: Float64Array; readonly limit: number; admits(matching: Matching): boolean } | undefined;
  /** Maximises the least distance instead, among the new matchings and from them to these given ones. */
  readonly least?:
    { readonly from: readonly Matching[]; valueOf(matchings: readonly Matching[]): number } | undefined;
  /** Divides the difference of any two values, or is 0. By default that of the gains. */
  readonly step?: number | undefined;
}

export interface Scale {
  /** The value of the start. The program's objective is the improvement on it, in `unit`s. */
  readonly value: number;
  readonly upperBound: number;
  readonly unit: number;
  /** Whether every improvement is a whole number of units. */
  readonly isWhole: boolean;
}

/** About how many columns the program has. */
export function columnCount({ graph, gains: { count }, least }: MipModel): number {
  return graph.edgeCount * (2 * count + (least ? (count * (count - 1)) / 2 : 0));
}

/** Column `index * edgeCount + edge` says whether matching `index` has the edge. */
export function buildProgram(model: MipModel, start: readonly Matching[], scale: Scale) {
  const { graph, gains, least } = model;
  const { edgeCount } = graph;
  const program = new Program();
  const { covered, unused, oddSets } = structureOf(model);
  const everyEdge = Array.from({ length: edgeCount }, (_, edge) => edge);
  for (const matching of start) {
    const first = program.columns.length;
    const sumOf = (edges: Iterable<number>): Terms => Array.from(edges, (edge) => [first + edge, 1]);
    const has = edgeUses(graph, [matching]);
    for (const edge of everyEdge)
      program.addColumn({ start: has[edge], upper: 1 - unused[edge], isWhole: true });
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const edges = graph.incidentEdges.subarray(
        graph.adjacencyStart[vertex],
        graph.adjacencyStart[vertex + 1],
      );
      program.rows.add(covered[vertex] || -Infinity, sumOf(edges), 1);
    }
    for (const { edges, size } of oddSets) program.rows.add(size, sumOf(edges), size);
    if (model.budget) {
      const { costs, limit } = model.budget;
      const unit = costs.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 0) / 1000 || 1;
      program.rows.add(
        -Infinity,
        everyEdge.map((edge) => [first + edge, costs[edge] / unit]),
        limit / unit,
      );
    }
  }

  // A column for each use of an edge. Gains fall with each use, so the best are filled first.
  const uses = edgeUses(graph, start);
  const total: Terms = [];
  let totalUnused = 0;
  for (const edge of everyEdge) {
    totalUnused += gains.gain(edge, 0) / scale.unit;
    const balance: Terms = [];
    for (let use = 0; use < gains.count; use++) {
      const gain = gains.nextGain(edge, use) / scale.unit;
      const column = program.addColumn({ start: use < uses[edge] ? 1 : 0, gain: least ? 0 : gain });
      total.push([column, gain]);
      balance.push([column, 1], [use * edgeCount + edge, -1]);
    }
    program.rows.add(0, balance, 0);
  }
  if (!least) return { program, offset: totalUnused - scale.value / scale.unit };

  const upper = (scale.upperBound - scale.value) / scale.unit;
  const { isWhole } = scale;
  const improvement = program.addColumn({
    start: 0,
    gain: 1,
    upper: isWhole ? Math.round(upper) : upper,
    isWhole,
  });
  const requireApart = (terms: Terms, constant: number, pairs = 1) =>
    program.rows.add(
      (pairs * scale.value) / scale.unit - constant,
      [...terms, [improvement, -pairs]],
      Infinity,
    );
  const weights = gains.weights.map((weight) => weight / scale.unit);
  for (let index = 0; index < gains.count; index++) {
    for (let other = 0; other < index; other++)
      requireApart(distanceTerms(program, weights, index, other), 0);
    for (const given of least.from) {
      const has = edgeUses(graph, [given]);
      requireApart(
        everyEdge.map((edge) => [index * edgeCount + edge, weights[edge] * (1 - 2 * has[edge])]),
        given.reduce((sum, edge) => sum + weights[edge], 0),
      );
    }
  }
  // The least distance is at most the mean, which the relaxation bounds far better than any one pair.
  requireApart(total, totalUnused, gains.count * ((gains.count - 1) / 2 + least.from.length));
  return { program, offset: 0 };
}

/** The distance of two of the matchings, through a new column for each edge that they may share. */
function distanceTerms(program: Program, weights: Float64Array, index: number, other: number): Terms {
  const terms: Terms = [];
  weights.forEach((weight, edge) => {
    const [first, second] = [index * weights.length + edge, other * weights.length + edge];
    const shared = program.addColumn({ start: program.columns[first].start * program.columns[second].start });
    program.rows.add(
      -Infinity,
      [
        [first, 1],
        [second, 1],
        [shared, -1],
      ],
      1,
    );
    terms.push([first, weight], [second, weight], [shared, -2 * weight]);
  });
  return terms;
}

/**
 * By Gallai and Edmonds a matching is maximum exactly where it covers all but the deficient vertices,
 * takes the barrier into the deficient part, and matches all but one vertex inside each component of that.
 */
function structureOf({ graph, kind }: MipModel) {
  const unused = Uint8Array.from(graph.from, (vertex, edge) => Number(vertex === graph.to[edge]));
  if (kind === 'any') return { covered: new Uint8Array(graph.vertexCount), unused, oddSets: [] };
  const { classes, isCovered, oddSets } = maximumStructure(graph);
  const countEnds = (edge: number, wanted: number) =>
    Number(classes[graph.from[edge]] === wanted) + Number(classes[graph.to[edge]] === wanted);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (countEnds(edge, VertexClass.Barrier) > countEnds(edge, VertexClass.Deficient)) unused[edge] = 1;
  }
  return { covered: isCovered, unused, oddSets };
}
