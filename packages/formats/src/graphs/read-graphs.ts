import { requireFlag, requireOptions } from '@divmatch/graph/internal';
import { COLUMN_OPTIONS, requireBytes, requireEntry } from '../arguments.js';
import { collect, open, type ByteSource, type Opened } from '../bytes/chunks.js';
import { decode, decodeHead, isZip } from '../bytes/decode.js';
import { lineBatches } from '../bytes/read-lines.js';
import { fault, inFile } from '../messages.js';
import { checkOptions, type GraphFormat, type ReadOptions } from '../options.js';
import { recycledGraph, type GraphSupply } from './blank-graph.js';
import { detectFormat } from './detect-format.js';
import { decodeGraph6Line, decodeIncrement } from './graph6.js';
import type { LoadedGraph } from './loaded-graph.js';

/** One graph of a file, for `loadGraph`. Plain data: cheap to skip, and fit to post to a worker. */
export interface GraphEntry {
  /** From 0. */
  readonly index: number;
  readonly file: string | undefined;
  readonly format: GraphFormat;
  /** In a file of one graph a line: the line's number, and mostly its text, not yet decoded. */
  readonly line?: number;
  readonly encoded?: string;
  readonly mutual?: boolean | undefined;
  /** The graph, where it is not `encoded`. */
  readonly loaded?: LoadedGraph;
}

/** Decodes an entry. A malformed line throws an InputError and leaves the file's other entries good. */
export function loadGraph(entry: GraphEntry): LoadedGraph {
  requireEntry('loadGraph', 'entry', entry);
  return load(entry);
}

/** The same, but quicker, for a graph that is of no more use at the next call, which may write over its arrays. */
export function loadPassingGraph(entry: GraphEntry): LoadedGraph {
  return load(entry, recycledGraph);
}

function load({ loaded, encoded = '', mutual, file, line }: GraphEntry, supply?: GraphSupply): LoadedGraph {
  try {
    return loaded ?? decodeGraph6Line(encoded, mutual, supply);
  } catch (error) {
    throw inFile(error, file, line);
  }
}

/** The graphs of a file. graph6 and sparse6 are passed on as their lines arrive, in constant memory. */
export async function* readGraphs(source: ByteSource, options: ReadOptions = {}): AsyncGenerator<GraphEntry> {
  requireBytes('readGraphs', 'source', source);
  requireOptions(
    'readGraphs',
    options,
    {
      ...COLUMN_OPTIONS,
      bipartite: requireFlag,
      oneSided: requireFlag,
      mutual: requireFlag,
      weights: requireFlag,
    },
    ['format', 'prefer', 'duplicates'],
  );
  for await (const batch of readGraphBatches(source, options)) yield* batch;
}

/** The same in batches, none of them empty: waiting for each graph takes longer than decoding a small one. */
export async function* readGraphBatches(
  source: ByteSource,
  options: ReadOptions,
): AsyncGenerator<GraphEntry[]> {
  checkOptions(options);
  const { file, encoding } = options;
  try {
    const opened = await open(source);
    const formatOf = (head: Uint8Array) => {
      if (isZip(head))
        return options.format === 'table' || options.format === 'edges' ? options.format : 'xlsx';
      const text = decodeHead(head, encoding);
      return options.format ?? detectFormat(text, file);
    };
    if (['graph6', 'sparse6'].includes(formatOf(opened.head))) return yield* lineEntries(opened, options);
    const bytes = await collect(opened);
    // A pipe's first chunk may have held comments alone.
    const format = formatOf(bytes.subarray(0, 2 ** 18));
    if (format === 'graph6') return yield* readGraphBatches(bytes, { ...options, format });
    for (const [index, loaded] of (await readWhole(bytes, format, options)).entries())
      yield [{ index, file, format, loaded }];
  } catch (error) {
    throw inFile(error, file);
  }
}

/** Entries that wait long outlive the young heap, which makes them dear to collect. */
const MOST_IN_BATCH = 256;

async function* lineEntries(
  opened: Opened,
  { file, encoding, mutual }: ReadOptions,
): AsyncGenerator<GraphEntry[]> {
  let index = 0;
  let line = 0;
  let previous: GraphEntry | undefined;
  for await (const texts of lineBatches(opened, encoding)) {
    const batch: GraphEntry[] = [];
    for (const text of texts) {
      line++;
      let encoded = text.trim();
      if (encoded[0] === '>') encoded = encoded.replace(/^>>(graph6|sparse6|digraph6)<</, '');
      if (encoded === '' || encoded[0] === '#') continue;
      const isIncrement = encoded[0] === ';';
      // An increment may fail, or decode to a large graph, so nothing is held back behind it.
      if (batch.length >= (isIncrement ? 1 : MOST_IN_BATCH)) yield batch.splice(0);
      const format = encoded[0] === ':' ? 'sparse6' : 'graph6';
      previous = isIncrement
        ? { index: index++, file, format: 'sparse6', line, loaded: increment(encoded, previous, line) }
        : { index: index++, file, format, line, encoded, mutual };
      batch.push(previous);
    }
    if (batch.length > 0) yield batch;
  }
}

/** Decoded at once, and a fault ends the file: each later line may depend on this one. */
function increment(encoded: string, previous: GraphEntry | undefined, line: number): LoadedGraph {
  if (!previous) throw fault('an incremental sparse6 line needs a graph before it', line);
  try {
    return decodeIncrement(encoded, loadGraph(previous));
  } catch (error) {
    throw inFile(error, undefined, line);
  }
}

/** Each reader is loaded when a file needs it, which keeps the start short. */
async function readWhole(
  bytes: Uint8Array,
  format: GraphFormat,
  options: ReadOptions,
): Promise<LoadedGraph[]> {
  const notes: string[] = [];
  const text = () => decode(bytes, options.encoding, notes);
  switch (format) {
    case 'dimacs':
    case 'pace':
      return [(await import('./numbered/dimacs.js')).readDimacs(text(), options, notes)];
    case 'matrix-market':
      return [(await import('./numbered/matrix-market.js')).readMatrixMarket(text(), options, notes)];
    case 'pajek':
      return (await import('./numbered/pajek.js')).readPajek(text(), options, notes);
    case 'gml':
      return (await import('./labeled/gml.js')).readGml(text(), options, notes);
    case 'graphml':
      return (await import('./labeled/graphml.js')).readGraphml(text(), options, notes);
    case 'json':
      return [(await import('./labeled/json.js')).readJson(text(), options, notes)];
    default:
      if (options.format === 'xlsx' && !isZip(bytes)) throw fault('this is not an xlsx workbook');
      return [await (await import('./edge-list/read-rows.js')).readGraphRows(bytes, options, notes)];
  }
}
