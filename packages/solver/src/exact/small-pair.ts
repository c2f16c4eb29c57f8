import {
  symmetricDifference,
  type EdgePrices,
  type Matching,
  type Outcome,
  type Problem,
} from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { breadthFirstOrder } from '../prepare/list-matchings.js';
import { bitCount } from './bit-count.js';

/** A matching is two words of bits, `low` for the edges below 32 and `high` for the others. */
const MOST_EDGES = 64;
/** Past either limit the portfolio is quicker. `verify` lists these graphs too, and its limits must stay above. */
const MOST_LISTED = 1024;
const MOST_STEPS = 50_000;

const MOST_VERTICES = 2 * MOST_EDGES;
/** On fewer vertices, a good order saves less than it costs. */
const LEAST_REORDERED = 13;
/** How far apart in the order the ends of an edge may be, so that the vertices in reach fit one word. */
const MOST_REACH = 30;

// Shared by all calls: on these graphs, allocating takes longer than solving.
const listed = new Int32Array(2 * MOST_LISTED);
const placeOf = new Uint8Array(MOST_VERTICES);
/** Bit d of a place's entry stands for an edge to the vertex d places on. */
const reachOf = new Int32Array(MOST_VERTICES);
/** That edge, at 32 times the place, plus d. */
const edgeAt = new Uint8Array(32 * MOST_VERTICES);

/** For each number of edges, the prices that bound a distance by the sizes of the two matchings. */
const equalPrices: EdgePrices[] = [];

/**
 * The farthest two matchings of a small graph under the plain count, from a list of bit masks. Undefined for any
 * other problem, or where the list grows long.
 */
export function farthestSmallPair(problem: Problem): Outcome | undefined {
  const { graph, count, kind, measure, prefer, from } = problem;
  const { edgeCount, vertexCount } = graph;
  if (edgeCount > MOST_EDGES || vertexCount > MOST_VERTICES) return undefined;
  if (count !== 2 || measure !== symmetricDifference || prefer || from.length > 0) return undefined;

  if (!layOut(graph)) return undefined;
  const list = new MaskList(vertexCount);
  let unmatched = vertexCount % 2;
  while (!list.add(unmatched, 1)) unmatched += 2;
  // Most graphs have a second maximum matching that shares no edge with the first, which no pair can beat.
  if (list.stepsLeft < 0) return undefined;
  const firstFound = matchingAt(0);
  toggle(graph, firstFound);
  const isDisjoint = firstFound.length > 0 && list.add(unmatched, 2);
  if (!isDisjoint) {
    toggle(graph, firstFound);
    list.size = 0;
    if (list.add(kind === 'any' ? vertexCount : unmatched, MOST_LISTED)) return undefined;
  }
  if (list.stepsLeft < 0) return undefined;

  const ceiling = vertexCount - unmatched;
  let first = 0;
  let second = 0;
  let farthest = 0;
  for (let one = 2; one < 2 * list.size && farthest < ceiling; one += 2) {
    for (let other = 0; other < one; other += 2) {
      const apart = bitCount(listed[one] ^ listed[other]) + bitCount(listed[one + 1] ^ listed[other + 1]);
      if (apart <= farthest) continue;
      farthest = apart;
      first = other;
      second = one;
    }
  }
  return {
    matchings: [isDisjoint ? firstFound : matchingAt(first), matchingAt(second)],
    upperBound: farthest,
    prices: (equalPrices[edgeCount] ??= {
      scale: 1,
      prices: new Float64Array(edgeCount).fill(-1),
      unused: new Uint8Array(edgeCount),
    }),
    boundRestsOn: farthest === ceiling ? 'certificate' : 'search',
    distinctMatchings: list.size === 1 ? 1 : undefined,
  };
}

/** Orders the vertices, and fills the tables. False where an edge is out of reach. */
function layOut(graph: Graph): boolean {
  const { vertexCount, edgeCount, from, to } = graph;
  const order = vertexCount >= LEAST_REORDERED ? breadthFirstOrder(graph).order : undefined;
  for (let place = 0; place < vertexCount; place++) {
    placeOf[order ? order[place] : place] = place;
    reachOf[place] = 0;
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    const first = placeOf[from[edge]];
    const second = placeOf[to[edge]];
    const place = Math.min(first, second);
    const reach = first + second - 2 * place;
    if (reach > MOST_REACH) return false;
    if (reach > 0) reachOf[place] |= 1 << reach;
    edgeAt[32 * place + reach] = edge;
  }
  return true;
}

/** Takes the edges out of the graph that is laid out, or puts them back. */
function toggle({ from, to }: Graph, edges: Matching): void {
  for (let at = 0; at < edges.length; at++) {
    const first = placeOf[from[edges[at]]];
    const second = placeOf[to[edges[at]]];
    reachOf[Math.min(first, second)] ^= 1 << Math.abs(first - second);
  }
}

/** Writes matchings of the graph that is laid out to `listed`. Each vertex takes a later neighbour, or none. */
class MaskList {
  size = 0;
  /** Below 0, the list is of no use. */
  stepsLeft = MOST_STEPS;
  private wantedSize = 0;

  constructor(private readonly vertexCount: number) {}

  /** Adds those that leave at most `unmatched` vertices out. True where it stopped at `wantedSize`, or for lack of steps. */
  add(unmatched: number, wantedSize: number): boolean {
    this.wantedSize = wantedSize;
    return this.extend(0, 0, unmatched, 0, 0);
  }

  /** The places before `start` are decided, and bit d of `taken` is set where the vertex d places on is too. */
  private extend(start: number, taken: number, spare: number, low: number, high: number): boolean {
    const skipped = lowestBit(~taken);
    const place = start + skipped;
    if (place >= this.vertexCount) {
      listed[2 * this.size] = low;
      listed[2 * this.size + 1] = high;
      return ++this.size === this.wantedSize;
    }
    if (--this.stepsLeft < 0) return true;
    const ahead = taken >> skipped;
    for (let free = reachOf[place] & ~ahead; free !== 0; free &= free - 1) {
      const edge = edgeAt[32 * place + lowestBit(free)];
      // A shift counts modulo 32.
      const highBit = (edge >> 5) << edge;
      const lowBit = (1 << edge) ^ highBit;
      if (this.extend(place + 1, (ahead | (free & -free)) >> 1, spare, low | lowBit, high | highBit))
        return true;
    }
    return spare > 0 && this.extend(place + 1, ahead >> 1, spare - 1, low, high);
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

function matchingAt(place: number): Matching {
  const matching = new Int32Array(bitCount(listed[place]) + bitCount(listed[place + 1]));
  for (let word = 0, size = 0; word < 2; word++) {
    for (let bits = listed[place + word]; bits !== 0; bits &= bits - 1)
      matching[size++] = 32 * word + lowestBit(bits);
  }
  return matching;
}
