import { fault, quoted } from '../../messages.js';
import type { ReadOptions } from '../../options.js';
import { EdgeCollector, type Direction } from '../edge-collector.js';
import type { LoadedGraph } from '../loaded-graph.js';
import { weightField } from '../numbered/fields.js';
import { VertexNames } from '../vertex-names.js';

/** The fields of a node or an edge, under keys in lower case. */
export type Attributes = Map<string, string>;

const WEIGHT_KEYS = ['weight', 'value', 'cost', 'score'];
const tidyName = (name: string) => name.normalize('NFC').trim();

/** The first list of labels in which every vertex has its own; else the ids. */
export function chooseNames(
  ids: string[],
  labelLists: readonly (string | undefined)[][],
  notes: string[],
): string[] {
  const given = labelLists.filter((labels) => labels.some(Boolean));
  for (const labels of given) {
    const names = ids.map((_, vertex) => tidyName(labels[vertex] ?? ''));
    if (!names.includes('') && new Set(names).size === ids.length) return names;
  }
  if (given.length > 0) notes.push('vertices are named by their ids, because labels are missing or repeated');
  return ids;
}

/** What GML, GraphML and JSON share: nodes with ids and labels, and edges that refer to the ids. */
export class LabeledGraph {
  readonly edges: EdgeCollector;
  private readonly ids = new VertexNames();
  private readonly labels: (string | undefined)[] = [];
  private readonly names: (string | undefined)[] = [];
  /** For each vertex, the line of the first edge that named it, or 0 once it is declared. */
  private readonly undeclaredAt: number[] = [];
  private weightKey: string | undefined;

  constructor(
    private readonly options: ReadOptions,
    notes: readonly string[],
  ) {
    this.edges = new EdgeCollector(options, [...notes]);
    this.weightKey = options.columns?.[2]?.toLowerCase();
  }

  addNode(id: string | undefined, attributes: Attributes, line: number): void {
    if (!id?.trim()) throw fault('a node has no id', line);
    const vertex = this.ids.vertexOf(tidyName(id), line);
    if (this.undeclaredAt[vertex] === 0) throw fault(`two nodes have the id ${quoted(id)}`, line);
    this.undeclaredAt[vertex] = 0;
    this.labels[vertex] = attributes.get('label');
    this.names[vertex] = attributes.get('name');
  }

  addEdge(
    ends: readonly (string | undefined)[],
    attributes: Attributes,
    line: number,
    direction: Direction,
  ): void {
    const [from, to] = ends.map((id) => {
      if (!id?.trim()) throw fault('an edge needs both a source and a target', line);
      const vertex = this.ids.vertexOf(tidyName(id), line);
      this.undeclaredAt[vertex] ??= line;
      return vertex;
    });
    this.weightKey ??= WEIGHT_KEYS.find((key) => attributes.has(key));
    const weight = attributes.get(this.weightKey ?? 'weight')?.trim();
    this.edges.add(from, to, weight ? weightField(weight, line) : undefined, line, direction);
  }

  /** `declaresNodes` is false for a plain list of edges. */
  finish(format: string, declaresNodes = true): LoadedGraph {
    const { ids, edges, weightKey } = this;
    const unknown = declaresNodes ? this.undeclaredAt.findIndex((line) => line > 0) : -1;
    if (unknown >= 0) {
      throw fault(
        `an edge ends at ${quoted(ids.names[unknown])}, which is no node's id`,
        this.undeclaredAt[unknown],
      );
    }
    if (!declaresNodes) ids.noteLookalikes(edges.notes);
    const names = chooseNames(ids.names, [this.labels, this.names], edges.notes);
    const loaded = edges.finish(
      weightKey && weightKey !== 'weight' ? `${format}, weights from ${quoted(weightKey)}` : format,
      names,
    );
    const asked = this.options.columns?.[2];
    if (asked && edges.count > 0 && !loaded.graph.weights && this.options.weights !== false) {
      throw fault(`no edge has the attribute ${quoted(asked)} that --columns names`);
    }
    return loaded;
  }
}
