import type { Matching, Run } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';

const NONE = -1;
const MOST_CELLS = 2 ** 26;

/**
 * Looks for as many pairwise disjoint matchings as `start` has, each as large as the first of those,
 * which must be maximum. It uses no edge of `avoided`. Gives up after about `effort` elementary steps.
 *
 * The matchings are the colours of a partial edge colouring. A move takes a vertex that lacks a colour and
 * gives that colour to one of its edges: after a Kempe swap where that frees the colour at the other end,
 * and otherwise by pushing out the edge in the way.
 */
export function disjointMatchings(
  graph: Graph,
  start: readonly Matching[],
  run: Run,
  effort: number,
  avoided: readonly Matching[] = [],
): Matching[] | undefined {
  const { vertexCount, edgeCount, from, to, adjacencyStart, incidentEdges } = graph;
  const { random } = run;
  const count = start.length;
  let missing = count * start[0].length;
  if (missing > edgeCount || vertexCount * count > MOST_CELLS) return undefined;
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
    effort -= chain.length;
  }
  /** The first of `length` places, from a random one on, that passes the test. */
  function pick(length: number, passes: (place: number) => boolean): number {
    const offset = random.below(length);
    for (let tried = 0; tried < length; tried++, effort--) {
      if (passes((offset + tried) % length)) return (offset + tried) % length;
    }
    return NONE;
  }

  for (const matching of avoided) for (const edge of matching) colorOf[edge] = AVOIDED;
  start.forEach((matching, color) =>
    matching.forEach((edge) => colorOf[edge] === NONE && paint(edge, color)),
  );
  for (let move = 0; missing > 0; move++) {
    if (effort-- < 0 || (move % 256 === 0 && run.shouldStop())) return undefined;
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
