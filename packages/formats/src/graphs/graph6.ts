/** McKay's graph6, sparse6 and digraph6: six bits a character, offset by 63, the highest bit first. */
import { findEdge } from '@divmatch/graph';
import { writeAdjacency } from '@divmatch/graph/internal';
import { fault, quoted } from '../messages.js';
import { blankGraph, namesFor, type GraphSupply } from './blank-graph.js';
import { EdgeCollector } from './edge-collector.js';
import { checkDeclaredCount, type LoadedGraph } from './loaded-graph.js';

const SET_BITS = Uint8Array.from({ length: 64 }, (_, bits) => bits.toString(2).replaceAll('0', '').length);

function checkCharacters(text: string, start: number): void {
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 63 || code > 126) {
      throw fault(`the character ${quoted(text[index])} at position ${index + 1} is not graph6 or sparse6`);
    }
  }
}

export function decodeGraph6Line(
  text: string,
  mutual: boolean | undefined,
  supply = blankGraph,
): LoadedGraph {
  const start = text[0] === ':' || text[0] === '&' ? 1 : 0;
  checkCharacters(text, start);
  const longMarks = text[start] !== '~' ? 0 : text[start + 1] !== '~' ? 1 : 2;
  const body = start + (longMarks === 0 ? 1 : 4 * longMarks);
  if (body > text.length) throw fault('the line ends inside the number of vertices');
  let vertexCount = 0;
  for (let index = start + longMarks; index < body; index++)
    vertexCount = vertexCount * 64 + text.charCodeAt(index) - 63;
  checkDeclaredCount(vertexCount, text.length);
  if (text[0] === ':') return decodeSparse(text, body, vertexCount, supply);
  const bitCount = start ? vertexCount ** 2 : (vertexCount * (vertexCount - 1)) / 2;
  const length = body + Math.ceil(bitCount / 6);
  if (text.length !== length) {
    throw fault(
      `a graph6 line for ${vertexCount} vertices has ${length} characters, but this one has ${text.length}`,
    );
  }
  return start
    ? decodeDirected(text, body, vertexCount, mutual)
    : decodeDense(text, body, vertexCount, supply);
}

/** Incremental sparse6: a semicolon, then the edges in which the graph differs from the one before it. */
export function decodeIncrement(text: string, { graph: previous }: LoadedGraph): LoadedGraph {
  checkCharacters(text, 1);
  const { vertexCount } = previous;
  const { graph: changes } = decodeSparse(text, 1, vertexCount, blankGraph);
  const edges = new EdgeCollector({}, []);
  for (const [{ from, to }, other] of [
    [previous, changes],
    [changes, previous],
  ]) {
    from.forEach((end, edge) => {
      if (findEdge(other, end, to[edge]) < 0) edges.add(end, to[edge], undefined, 0, 'undirected');
    });
  }
  return edges.finish('incremental sparse6', namesFor(vertexCount));
}

/** The upper triangle, column by column. Only set bits are visited. */
function decodeDense(text: string, body: number, vertexCount: number, supply: GraphSupply): LoadedGraph {
  let edgeCount = 0;
  for (let index = body; index < text.length; index++) edgeCount += SET_BITS[text.charCodeAt(index) - 63];
  const loaded = supply('graph6', vertexCount, edgeCount);
  const { from, to } = loaded.graph;
  let edge = 0;
  let column = 1;
  let columnStart = 0;
  for (let index = body; index < text.length; index++) {
    for (let bits = text.charCodeAt(index) - 63; bits !== 0;) {
      const offset = Math.clz32(bits) - 26;
      bits ^= 32 >> offset;
      const position = (index - body) * 6 + offset;
      while (position >= columnStart + column) columnStart += column++;
      if (column >= vertexCount) throw fault('the bits that pad the graph6 line are not zero');
      from[edge] = position - columnStart;
      to[edge++] = column;
    }
  }
  writeAdjacency(loaded.graph);
  return loaded;
}

function bitAt(text: string, body: number, position: number): number {
  return ((text.charCodeAt(body + Math.floor(position / 6)) - 63) >> (5 - (position % 6))) & 1;
}

function decodeDirected(
  text: string,
  body: number,
  vertexCount: number,
  mutual: boolean | undefined,
): LoadedGraph {
  const edges = new EdgeCollector({ mutual }, []);
  for (let position = 0; position < vertexCount ** 2; position++) {
    if (!bitAt(text, body, position)) continue;
    edges.add(Math.floor(position / vertexCount), position % vertexCount, undefined, 0, 'directed');
  }
  return edges.finish('digraph6', namesFor(vertexCount));
}

/** Each item is a bit that advances the current vertex, then a vertex to jump or to join it to. */
function decodeSparse(text: string, body: number, vertexCount: number, supply: GraphSupply): LoadedGraph {
  const from: number[] = [];
  const to: number[] = [];
  /** For each vertex, the last one that it was joined to. The current vertex never falls, so a repeat shows here. */
  const joinedTo = new Array<number>(vertexCount).fill(0);
  let isSimple = true;
  const width = vertexCount > 1 ? 32 - Math.clz32(vertexCount - 1) : 0;
  const bitCount = (text.length - body) * 6;
  let position = 0;
  for (let current = 0; position + width < bitCount; position += width + 1) {
    current += bitAt(text, body, position);
    let other = 0;
    for (let bit = 1; bit <= width; bit++) other = other * 2 + bitAt(text, body, position + bit);
    if (current >= vertexCount || other >= vertexCount) break;
    if (other > current) current = other;
    else {
      isSimple &&= other < current && joinedTo[other] < current;
      joinedTo[other] = current;
      from.push(other);
      to.push(current);
    }
  }
  // What is left is padding. Some writers add a whole character of it.
  if (bitCount - position >= 6 && /[^~]/.test(text.slice(body + Math.ceil(position / 6)))) {
    throw fault(`the sparse6 line is cut off, or names a vertex past its ${vertexCount}`);
  }
  if (isSimple) {
    const loaded = supply('sparse6', vertexCount, from.length);
    loaded.graph.from.set(from);
    loaded.graph.to.set(to);
    writeAdjacency(loaded.graph);
    return loaded;
  }
  // In a file of many graphs, only the notes of each are shown.
  const edges = new EdgeCollector({}, ['read as a simple graph']);
  from.forEach((end, edge) => edges.add(end, to[edge], undefined, 0, 'undirected'));
  return edges.finish('sparse6', namesFor(vertexCount));
}
