import type { Matching } from '@divmatch/diversity';
import { degree, type Random } from '@divmatch/graph';
import { Meter, type Pausing } from '../portfolio/meter.js';
import type { Method } from '../portfolio/method.js';
import type { Piece } from '../prepare/piece.js';

const NONE = -1;
const WORK_PER_MOVE = 10;

/** Looks for maximum matchings that share no edge, for as long as no bound has ruled them out. */
export const edgeColoring: Method = {
  name: 'edge colouring',
  covers: ({ matchings, budget, graph, count, isEdgeSum, isBoundedByTotal, canBeColored }) =>
    matchings?.kind === 'maximum' &&
    isBoundedByTotal &&
    canBeColored &&
    !budget &&
    count > (isEdgeSum ? 2 : 1) &&
    count * matchings.mostEdges <= graph.edgeCount &&
    matchings.classes.every((_, vertex) => !matchings.mustCover(vertex) || degree(graph, vertex) >= count),
  *steps({ piece, findings, run }) {
    yield piece.callWork;
    const meter = new Meter();
    // Each attempt starts from the best matchings, and may last as long as all before it.
    while (findings.upperBound >= findings.firstBound) {
      const mostWork = 2 * (meter.spent + piece.count * piece.callWork);
      const disjoint = yield* colorEdges(piece, findings.matchings, run.random, meter, mostWork);
      if (disjoint) return findings.offer(disjoint);
    }
  },
};

/**
 * Pairwise disjoint maximum matchings that avoid the given ones; undefined once the meter shows `mostWork`.
 *
 * The matchings are the colours of a partial edge colouring. A move takes a vertex that lacks a colour and
 * gives that colour to one of its edges: after a Kempe swap where that frees the colour at the other end,
 * and otherwise by pushing out the edge in the way.
 */
function* colorEdges(
  { graph, count, problem }: Piece,
  start: readonly Matching[],
  random: Random,
  meter: Meter,
  mostWork: number,
): Pausing<Matching[] | undefined> {
  const { vertexCount, edgeCount, from, to, adjacencyStart, incidentEdges } = graph;
  let missing = count * start[0].length;
  const AVOIDED = count;
  const colorOf = new Int32Array(edgeCount).fill(NONE);
  // A cell is a vertex with a colour. `holes` lists every cell without an edge, and some that have one by now.
  const edgeAt = new Int32Array(vertexCount * count).fill(NONE);
  const holes = Array.from(edgeAt.keys());
  const isListed = new Uint8Array(edgeAt.length).fill(1);

  function paint(edge: number, color: number): void {
    colorOf[edge] = color;
    edgeAt[from[edge] * count + color] = edgeAt[to[edge] * count + color] = edge;
    missing--;
  }
  function vacate(cell: number): void {
    edgeAt[cell] = NONE;
    if (!isListed[cell]) holes.push(cell);
    isListed[cell] = 1;
  }
  function erase(edge: number): void {
    vacate(from[edge] * count + colorOf[edge]);
    vacate(to[edge] * count + colorOf[edge]);
    colorOf[edge] = NONE;
    missing++;
  }
  /** Swaps two colours along the path from a vertex that lacks the second. */
  function swapChain(vertex: number, first: number, second: number): void {
    const chain: number[] = [];
    for (let color = first; edgeAt[vertex * count + color] !== NONE; color = first + second - color) {
      const edge = edgeAt[vertex * count + color];
      chain.push(edge);
      vertex = from[edge] + to[edge] - vertex;
    }
    for (const edge of chain) erase(edge);
    chain.forEach((edge, index) => paint(edge, index % 2 === 0 ? second : first));
    meter.spend(2 * chain.length);
  }
  /** The first of `length` places, from a random one on, that passes the test. */
  function pick(length: number, passes: (place: number) => boolean): number {
    const offset = random.below(length);
    for (let tried = 0; tried < length; tried++, meter.spend(1)) {
      if (passes((offset + tried) % length)) return (offset + tried) % length;
    }
    return NONE;
  }

  for (const matching of problem.from) for (const edge of matching) colorOf[edge] = AVOIDED;
  start.forEach((matching, color) =>
    matching.forEach((edge) => colorOf[edge] === NONE && paint(edge, color)),
  );
  if (meter.spend(edgeAt.length)) yield meter.pause();
  while (missing > 0) {
    if (meter.spend(WORK_PER_MOVE)) yield meter.pause();
    if (meter.spent > mostWork) return undefined;
    const place = random.below(holes.length);
    const cell = holes[place];
    if (edgeAt[cell] !== NONE) {
      isListed[cell] = 0;
      holes[place] = holes[holes.length - 1];
      holes.pop();
      continue;
    }
    const vertex = Math.floor(cell / count);
    const color = cell % count;
    const firstSlot = adjacencyStart[vertex];
    const degree = adjacencyStart[vertex + 1] - firstSlot;
    if (degree === 0) continue;
    const free = pick(degree, (slot) => colorOf[incidentEdges[firstSlot + slot]] === NONE);
    if (free === NONE || random.below(8) === 0) {
      swapChain(vertex, random.below(count), color);
      continue;
    }
    const edge = incidentEdges[firstSlot + free];
    const neighbor = from[edge] + to[edge] - vertex;
    if (edgeAt[neighbor * count + color] !== NONE) {
      const spare = pick(count, (other) => edgeAt[neighbor * count + other] === NONE);
      if (spare !== NONE) swapChain(neighbor, color, spare);
    }
    // A chain that ends at the vertex has freed the colour at one end of the edge and taken it at the other.
    const blocking = Math.max(edgeAt[neighbor * count + color], edgeAt[cell]);
    if (blocking !== NONE) erase(blocking);
    paint(edge, color);
  }
  const edgeLists = start.map((): number[] => []);
  colorOf.forEach((color, edge) => edgeLists[color]?.push(edge));
  return edgeLists.map((edges) => Int32Array.from(edges));
}
