import type { Matching } from '@divmatch/diversity';
import { connectedComponents, type Graph } from '@divmatch/graph';
import { gallaiEdmonds, VertexClass } from '@divmatch/matching';

/** The `edge` of an option that leaves a vertex unmatched. Both covers may take it at no cost. */
export const NO_EDGE = -1;

export interface Option {
  readonly edge: number;
  readonly items: readonly number[];
  /** Whether it is an edge inside a component of C or D. */
  readonly isInner?: boolean;
}

/** A cover takes options so that each item is in exactly one of them. */
export interface CoverModel {
  readonly itemCount: number;
  readonly options: readonly Option[];
  /** In a relaxed model: how many vertices an item stands for. Above 1, only that number's parity is met. */
  readonly sizes?: Int32Array;
}

/** The edges of two covers, and the number of edges in both. */
export interface CoverPair {
  readonly matchings: readonly Matching[];
  readonly overlap: number;
}

/** What a method has found out about the least overlap. */
export interface Finding {
  readonly lowerBound: number;
  readonly pair?: CoverPair | undefined;
}

/**
 * The model whose covers are the maximum matchings, which have `matchingSize` edges. Items below
 * `vertexCount` are the vertices. By Gallai-Edmonds a matching is maximum just if it covers A and C, has no
 * edge from A to A or C, and in each component of D misses one vertex or matches it to A: the component's
 * hole. Every component of several vertices has a further item, which its hole covers.
 */
export function coverModel(graph: Graph, matchingSize: number): CoverModel {
  const { vertexCount, edgeCount, from, to } = graph;
  const options: Option[] = [];
  if (2 * matchingSize === vertexCount) {
    for (let edge = 0; edge < edgeCount; edge++) {
      if (from[edge] !== to[edge]) options.push({ edge, items: [from[edge], to[edge]], isInner: true });
    }
    return { itemCount: vertexCount, options };
  }

  const { classes } = gallaiEdmonds(graph);
  const isInD = (vertex: number) => classes[vertex] === VertexClass.Deficient;
  const { count, componentOf } = connectedComponents(graph, (edge) => isInD(from[edge]) && isInD(to[edge]));
  const componentSizes = new Int32Array(count);
  for (const component of componentOf) componentSizes[component]++;
  let itemCount = vertexCount;
  const holeItems = componentSizes.map((size) => (size > 1 ? itemCount++ : -1));
  const asHole = (vertex: number) => {
    const holeItem = holeItems[componentOf[vertex]];
    return holeItem < 0 ? [vertex] : [vertex, holeItem];
  };

  for (let edge = 0; edge < edgeCount; edge++) {
    const [first, second] = [from[edge], to[edge]];
    if (first === second) continue;
    if (classes[first] !== VertexClass.Barrier && classes[second] !== VertexClass.Barrier) {
      options.push({ edge, items: [first, second], isInner: true });
    } else if (isInD(first)) options.push({ edge, items: [second, ...asHole(first)] });
    else if (isInD(second)) options.push({ edge, items: [first, ...asHole(second)] });
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (isInD(vertex)) options.push({ edge: NO_EDGE, items: asHole(vertex) });
  }
  return { itemCount, options };
}

/** The model whose covers are all matchings of a graph without loops. */
export function anySizeModel({ vertexCount, from, to }: Graph): CoverModel {
  const edges = Array.from(from, (end, edge) => ({ edge, items: [end, to[edge]] }));
  const unmatched = Array.from({ length: vertexCount }, (_, vertex) => ({ edge: NO_EDGE, items: [vertex] }));
  return { itemCount: vertexCount, options: [...edges, ...unmatched] };
}

/** The indices of the options that contain each item. */
export function optionsByItem({ itemCount, options }: CoverModel): number[][] {
  const lists: number[][] = [];
  for (let item = 0; item < itemCount; item++) lists.push([]);
  for (let option = 0; option < options.length; option++) {
    for (const item of options[option].items) lists[item].push(option);
  }
  return lists;
}

/** The edges that are in both matchings. */
export function sharedEdges([first, second]: readonly Matching[]): Matching {
  let index = 0;
  return first.filter((edge) => {
    while (index < second.length && second[index] < edge) index++;
    return second[index] === edge;
  });
}

/** `edgeLists` are the edges of each cover's options, in any order. */
export function coverPair(edgeLists: readonly ArrayLike<number>[]): CoverPair {
  const matchings = edgeLists.map((edges) => new Int32Array(edges).filter((edge) => edge !== NO_EDGE).sort());
  return { matchings, overlap: sharedEdges(matchings).length };
}
