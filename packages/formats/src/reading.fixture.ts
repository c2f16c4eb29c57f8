import { loadGraph, readGraphs } from './graphs/read-graphs.js';

export const bytesOf = (content) => (typeof content === 'string' ? Buffer.from(content) : content);

export async function entriesOf(content, options = {}) {
  const entries = [];
  for await (const entry of readGraphs(bytesOf(content), options)) entries.push(entry);
  return entries;
}

/** The file's first graph, with each edge written as "a-b" or "a-b:weight". */
export async function read(content, options = {}) {
  const loaded = loadGraph((await entriesOf(content, options))[0]);
  const { graph, names } = loaded;
  const edges = [...graph.from].map(
    (from, edge) =>
      `${names[from]}-${names[graph.to[edge]]}${graph.weights ? `:${graph.weights[edge]}` : ''}`,
  );
  return { ...loaded, edges: edges.join(' '), said: [loaded.summary, ...loaded.notes].join('\n') };
}
