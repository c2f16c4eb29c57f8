import { EdgeGains, type Matching, type Problem } from '@divmatch/diversity';
import { connectedComponents, createGraph } from '@divmatch/graph';
import { splitSum, type Division } from './division.js';
import type { Matchings } from './matchings.js';
import { choosePriceScale } from './price-scale.js';
import { sumOverEdges } from './restrict.js';

/**
 * The sum of changed partners, as a sum over the edges of a larger graph. Each vertex gets an edge of its own, which
 * it has where it sits out. A vertex whose partner changes is then an end of just two edges apart. So the distance
 * counts 1 for each true edge apart, and a half for each added one.
 *
 * The added edges lead into a mirror image of the graph, whose edges count nothing. There the images of the matched
 * vertices pair up among themselves, so each matching extends to one that covers both halves, and no other does.
 * A maximum matching leaves out at most one vertex of each deficient component, so the mirror has one image for each
 * of those, and only their edges to the barrier. A vertex that cannot sit out gets a loop, which no matching has.
 */
export function divideByPartners(problem: Problem, matchings: Matchings): Division {
  const { graph, kind } = matchings;
  const { vertexCount, edgeCount } = graph;
  const maySitOut = (vertex: number) => !matchings.mustCover(vertex);
  const { count, componentOf } = connectedComponents(
    graph,
    (edge) => kind === 'maximum' && maySitOut(graph.from[edge]) && maySitOut(graph.to[edge]),
  );
  const ends = { from: [...graph.from], to: [...graph.to] };
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    ends.from.push(vertex);
    ends.to.push(maySitOut(vertex) ? vertexCount + componentOf[vertex] : vertex);
  }
  const mirrored = new Set<number>();
  graph.from.forEach((end, edge) => {
    const [first, second] = [componentOf[end], componentOf[graph.to[edge]]];
    const key = Math.min(first, second) * count + Math.max(first, second);
    if (first === second || mirrored.has(key) || !(maySitOut(end) || maySitOut(graph.to[edge]))) return;
    mirrored.add(key);
    ends.from.push(vertexCount + first);
    ends.to.push(vertexCount + second);
  });

  const withSitters = (given: Matching) => {
    const matched = new Set([...given].flatMap((edge) => [graph.from[edge], graph.to[edge]]));
    const sitters = [...componentOf.keys()].filter((vertex) => !matched.has(vertex));
    return new Int32Array([...given, ...sitters.map((vertex) => edgeCount + vertex)]);
  };
  const weights = new Float64Array(ends.from.length)
    .fill(0.5, 0, edgeCount + vertexCount)
    .fill(1, 0, edgeCount);
  const sum: Problem = {
    ...problem,
    graph: createGraph({ vertexCount: vertexCount + count, ...ends }),
    kind: 'maximum',
    measure: sumOverEdges(weights),
    from: problem.from.map(withSitters),
  };
  const gains = EdgeGains.of(sum) as EdgeGains;
  return splitSum(sum, gains, choosePriceScale(gains));
}
