import { InputError, toGraph, type Graph, type GraphLike } from '@divmatch/graph';
import { gallaiEdmonds } from '../cardinality/maximum-matching.js';
import { slackUnder } from '../certificates/slack.js';
import { toPairing } from '../results.js';
import { Profits } from './profits.js';
import { Search } from './search.js';
import { Solution } from './solution.js';

/** Finds cheapest matchings of one graph under one set of costs after another, each from the last solution and in the same memory. */
export class MatchingSolver {
  /** The total cost of the last solution. */
  cost = 0;
  /** The last solution's number of edges. */
  size = 0;
  private readonly graph: Graph;
  private readonly profits: Profits;
  private hasSolution = false;
  private readonly search: Search;
  private readonly solution: Solution;

  constructor(graph: GraphLike, { kind }: { readonly kind: 'any' | 'maximum' }) {
    if (kind !== 'any' && kind !== 'maximum') {
      throw new InputError(`kind must be any or maximum, not ${JSON.stringify(kind)}`);
    }
    this.graph = toGraph(graph);
    this.profits = new Profits(this.graph, -1, kind === 'maximum');
    this.search = new Search(
      this.graph,
      this.profits.values,
      kind === 'maximum' ? gallaiEdmonds(this.graph) : undefined,
    );
    this.solution = new Solution(this.search.blossoms);
  }

  /** Each vertex's edge in the last solution, or -1. The next solution overwrites it. */
  get matchedEdge(): Int32Array {
    return this.solution.matchedEdge;
  }

  /** Solves under a cost for each edge. False where `shouldStop` ended it: read nothing until one succeeds. */
  minimize(costs: ArrayLike<number>, { shouldStop }: { readonly shouldStop?: () => boolean } = {}): boolean {
    const { graph, matchedEdge } = this;
    if (costs.length !== graph.edgeCount) {
      throw new InputError(`there are ${costs.length} costs for ${graph.edgeCount} edges`);
    }
    const isWarm = this.profits.update(costs) && this.hasSolution;
    // `shouldStop` may throw, and leave the search half done.
    this.hasSolution = false;
    this.hasSolution = this.search.run(isWarm, shouldStop);
    if (!this.hasSolution) return false;
    this.solution.read();
    this.cost = this.size = 0;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const edge = matchedEdge[vertex];
      if (edge < 0 || graph.from[edge] !== vertex) continue;
      this.cost += costs[edge];
      this.size++;
    }
    return true;
  }

  /** The last solution's edge ids, ascending, in a new array. */
  edges(): Int32Array {
    return toPairing(this.graph, this.matchedEdge).edges;
  }

  /** Writes for each edge how much more than `cost`, at least, a matching of the kind with that edge costs. */
  reducedCosts(out: Float64Array): void {
    const { from, to, edgeCount } = this.graph;
    const slackOf = slackUnder(this.solution.dualSolution());
    for (let edge = 0; edge < edgeCount; edge++) {
      const isLoop = from[edge] === to[edge];
      out[edge] = isLoop
        ? Infinity
        : slackOf(from[edge], to[edge], this.profits.values[edge]) / this.profits.perUnit;
    }
  }
}
