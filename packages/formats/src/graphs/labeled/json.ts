import { fault } from '../../messages.js';
import type { ReadOptions } from '../../options.js';
import type { Direction } from '../edge-collector.js';
import type { LoadedGraph } from '../loaded-graph.js';
import { parseJson } from './json-text.js';
import { LabeledGraph, type Attributes } from './labeled-graph.js';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

/** Node-link JSON as networkx, d3, graphology and Cytoscape write it, or a plain list of edges. */
export function readJson(text: string, options: ReadOptions, notes: string[]): LoadedGraph {
  const { value, lineOf } = parseJson(text);
  const top = fieldsOf(value);
  const edgeKeyOf = (fields: Fields) => ['links', 'edges'].find((key) => Array.isArray(fields[key]));
  const root = [top, fieldsOf(top.elements), fieldsOf(top.graph)].find(edgeKeyOf) ?? top;
  const edgeKey = edgeKeyOf(root) ?? '';
  const edges = edgeKey ? root[edgeKey] : value;
  if (!Array.isArray(edges))
    throw fault('expected a list of edges, or an object with "nodes" and "links" or "edges"', 1);
  const nodeKey = 'vertices' in root ? 'vertices' : 'nodes';
  const nodes = nodeList(root[nodeKey]);

  const graph = new LabeledGraph(options, notes);
  const [sourceKey, targetKey] = options.columns?.map((key) => key.toLowerCase()) ?? ['source', 'target'];
  // Nodes without an id are referred to by their place in the list, as in d3, or else by name.
  const isByPlace = edges.every(
    (edge) => typeof (Array.isArray(edge) ? edge[0] : fieldsOf(edge).source) !== 'string',
  );
  nodes?.forEach((node, index) => {
    const line = lineOf(nodeKey, index);
    if (!isFields(node)) return graph.addNode(asText(node, line), new Map(), line);
    const attributes = attributesOf(node, line);
    const fallback = isByPlace ? String(index) : (attributes.get('name') ?? attributes.get('label'));
    graph.addNode(asText(node.key, line) ?? attributes.get('id') ?? fallback, attributes, line);
  });

  const type = fieldsOf(root.options).type;
  const isDirected = (root.directed ?? top.directed) === true || type === 'directed' || type === 'mixed';
  const usual: Direction = isDirected
    ? 'directed'
    : root.directed === false || type === 'undirected'
      ? 'undirected'
      : 'listed';
  edges.forEach((edge: unknown, index) => {
    const line = lineOf(edgeKey, index);
    if (Array.isArray(edge) && edge.length <= 3) {
      const attributes = attributesOf(isFields(edge[2]) ? edge[2] : { weight: edge[2] }, line);
      return graph.addEdge([asText(edge[0], line), asText(edge[1], line)], attributes, line, usual);
    }
    if (!isFields(edge))
      throw fault(`edge ${index + 1} is neither [from, to, weight] nor {"source", "target"}`, line);
    const attributes = attributesOf(edge, line);
    const ends = [
      attributes.get(sourceKey) ?? attributes.get('from'),
      attributes.get(targetKey) ?? attributes.get('to'),
    ];
    graph.addEdge(ends, attributes, line, edge.undirected === true ? 'undirected' : usual);
  });
  return graph.finish(nodes ? 'JSON, node-link' : 'JSON, list of edges', nodes !== undefined);
}

function nodeList(nodes: unknown): unknown[] | undefined {
  if (Array.isArray(nodes)) return nodes;
  return isFields(nodes)
    ? Object.entries(nodes).map(([key, node]) => ({ ...fieldsOf(node), key }))
    : undefined;
}

function attributesOf(item: Fields, line: number): Attributes {
  const attributes: Attributes = new Map();
  for (const fields of [fieldsOf(item.attributes), fieldsOf(item.data), item]) {
    for (const [key, field] of Object.entries(fields)) {
      const isId = /^(id|source|target|from|to)$/.test(key);
      const text = isId || typeof field !== 'number' ? asText(field, line) : String(field);
      if (text !== undefined) attributes.set(key.toLowerCase(), text);
    }
  }
  return attributes;
}

/** networkx writes a tuple as an array, and a d3 simulation puts the nodes themselves into the links. */
function asText(value: unknown, line: number): string | undefined {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw fault(`the id ${value} has too many digits for a JSON number: put it in quotes`, line);
  }
  if (isFields(value)) return asText(value.id ?? value.index, line) ?? JSON.stringify(value);
  if (value === null || value === undefined) return undefined;
  return Array.isArray(value) ? JSON.stringify(value) : String(value);
}
