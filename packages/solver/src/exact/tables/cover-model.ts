import type { Matching } from '@divmatch/diversity';
import { connectedComponents, type Graph } from '@divmatch/graph';
import { VertexClass } from '@divmatch/matching';
import type { Matchings } from '../../prepare/matchings.js';

/** The `edge` of an option that leaves a vertex unmatched. Every cover may take it at no cost. */
export const NO_EDGE = -1;

export interface Option {
  readonly edge: number;
  readonly items: readonly number[];
}

/** A cover takes options so that each item is in exactly one of them. */
export interface CoverModel {
  readonly options: readonly Option[];
  /** For each item, a number that it shares with just the other vertices of its component of C or D. */
  readonly regions: Int32Array;
  /** For each item, how many it stands for. Where it is merged from several, a cover need only meet their parity. */
  readonly sizes: Int32Array;
}

/**
 * The model whose covers are the matchings. Items below `vertexCount` are the vertices. By Gallai-Edmonds a matching
 * is maximum just if it covers A and C, has no edge from A to A or C, and in each component of D misses one vertex or
 * matches it to A: the component's hole. Every component of several vertices has a further item, which its hole
 * covers.
 */
export function coverModel(matchings: Matchings): CoverModel {
  const { graph, kind } = matchings;
  const { vertexCount, edgeCount, from, to } = graph;
  const isInA = (vertex: number) => kind === 'maximum' && matchings.classes[vertex] === VertexClass.Barrier;
  const isInner = (edge: number) => !isInA(from[edge]) && !isInA(to[edge]);
  const { count, componentOf } = connectedComponents(graph, isInner);
  const componentSizes = new Int32Array(count);
  for (const component of componentOf) componentSizes[component]++;
  let itemCount = vertexCount;
  const holes = componentSizes.map((size) =>
    kind === 'maximum' && size > 1 && size % 2 === 1 ? itemCount++ : -1,
  );
  const asHole = (vertex: number) => {
    const hole = holes[componentOf[vertex]];
    return hole < 0 ? [vertex] : [vertex, hole];
  };

  const options: Option[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    const [first, second] = [from[edge], to[edge]];
    if (isInner(edge)) options.push({ edge, items: [first, second] });
    else if (!matchings.mustCover(first)) options.push({ edge, items: [...asHole(first), second] });
    else if (!matchings.mustCover(second)) options.push({ edge, items: [...asHole(second), first] });
  }
  for (let vertex = 0; vertex < vertexCount; vertex++)
    if (!matchings.mustCover(vertex)) options.push({ edge: NO_EDGE, items: asHole(vertex) });
  const regions = new Int32Array(itemCount).map((_, item) => (item < vertexCount ? componentOf[item] : item));
  return { options, regions, sizes: new Int32Array(itemCount).fill(1) };
}

/** A bit for each of the matchings that takes the option. */
export function takersIn(graph: Graph, matchings: readonly Matching[]): (option: Option) => number {
  const ofEdges = new Uint8Array(graph.edgeCount);
  const missing = new Uint8Array(graph.vertexCount).fill(2 ** matchings.length - 1);
  matchings.forEach((matching, cover) => {
    for (const edge of matching) {
      ofEdges[edge] |= 1 << cover;
      missing[graph.from[edge]] ^= 1 << cover;
      missing[graph.to[edge]] ^= 1 << cover;
    }
  });
  return ({ edge, items }) => (edge === NO_EDGE ? missing[items[0]] : ofEdges[edge]);
}
