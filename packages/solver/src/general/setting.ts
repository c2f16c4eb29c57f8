import { Admission, type Matching, type Problem } from '@divmatch/diversity';
import { edgeSubgraphs } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { splitIntoPieces } from '@divmatch/reductions';

/** What `prefer` and `within` ask, as a limit on costs. */
export interface Budget {
  readonly costs: Float64Array;
  readonly limit: number;
  /** The edges of an admitted matching have reduced costs that add up to at most `slack`. */
  readonly reducedCosts: Float64Array;
  readonly slack: number;
  admits(matching: Matching): boolean;
}

/** A problem, with what all methods need to know of the matchings that it admits. */
export interface Setting {
  readonly problem: Problem;
  readonly kind: 'any' | 'maximum';
  /** An admitted matching: the best under `prefer`, and otherwise a maximum one. */
  readonly anchor: Matching;
  /** 1 for each edge that was shown to be in no admitted matching. */
  readonly unused: Uint8Array;
  readonly budget: Budget | undefined;
}

/** Twice the precision to which admission compares fractional weights. */
const PRECISION = 2e-9;

/** Costs a maximum matching, and with `prefer` two weighted ones. */
export function settingOf(problem: Problem): Setting {
  const { graph, prefer } = problem;
  const kind = problem.kind === 'any' ? 'any' : 'maximum';
  const { pieces, unused } = splitIntoPieces(graph, kind);
  if (!prefer) {
    const edges = pieces.flatMap(({ maximum, parentEdge }) =>
      Array.from(maximum, (edge) => parentEdge[edge]),
    );
    return { problem, kind, anchor: Int32Array.from(edges).sort(), unused, budget: undefined };
  }
  const admission = new Admission(problem);
  const sign = prefer === 'min-cost' ? 1 : -1;
  const costs = Float64Array.from(graph.from, (_, edge) => sign * (graph.weights?.[edge] ?? 1));
  const solver = new MatchingSolver(graph, { kind });
  solver.minimize(costs);
  const anchor = solver.edges();
  const reducedCosts = new Float64Array(graph.edgeCount);
  solver.reducedCosts(reducedCosts);
  const worst = sign * (admission.weights?.worst ?? Infinity);
  const magnitude = anchor.reduce((sum, edge) => sum + Math.abs(costs[edge]), Math.abs(worst));
  const limit = costs.every(Number.isInteger)
    ? Math.floor(worst + PRECISION * magnitude)
    : worst + PRECISION * magnitude;
  const slack = limit - solver.cost + PRECISION * magnitude;
  reducedCosts.forEach((cost, edge) => (unused[edge] |= Number(cost > slack)));
  const admits = (matching: Matching) => admission.objection(matching) === undefined;
  return { problem, kind, anchor, unused, budget: { costs, limit, reducedCosts, slack, admits } };
}

/** The same setting without the unused edges that no given matching has, and the way back. */
export function restrict(setting: Setting): { setting: Setting; lift(matching: Matching): Matching } {
  const { problem, unused, budget } = setting;
  const { graph, measure } = problem;
  const isKept = unused.map((isUnused) => 1 - isUnused);
  for (const matching of problem.from) for (const edge of matching) isKept[edge] = 1;
  const kept = Int32Array.from(isKept.keys()).filter((edge) => isKept[edge]);
  const [subgraph] = edgeSubgraphs(graph, [kept]);
  const localEdge = new Int32Array(graph.edgeCount);
  kept.forEach((parent, edge) => (localEdge[parent] = edge));
  const lower = (matching: Matching) => matching.map((edge) => localEdge[edge]);
  const lift = (matching: Matching) => matching.map((edge) => kept[edge]);
  const select = (values: Float64Array) => Float64Array.from(kept, (edge) => values[edge]);
  const edgeWeight = measure.edgeWeight?.bind(measure);
  const ceiling = measure.ceiling?.bind(measure);
  return {
    lift,
    setting: {
      kind: setting.kind,
      anchor: lower(setting.anchor),
      unused: Uint8Array.from(kept, (edge) => unused[edge]),
      budget: budget && {
        ...budget,
        costs: select(budget.costs),
        reducedCosts: select(budget.reducedCosts),
        admits: (matching) => budget.admits(lift(matching)),
      },
      problem: {
        ...problem,
        graph: subgraph.graph,
        from: problem.from.map(lower),
        // The measure sees only the graph that the user gave.
        measure: {
          name: measure.name,
          distance: (first, second) => measure.distance(lift(first), lift(second), graph),
          ...(edgeWeight && { edgeWeight: (edge: number) => edgeWeight(kept[edge], graph) }),
          ...(ceiling && {
            ceiling: (apart: number, size: number | undefined) => ceiling(apart, size, graph),
          }),
        },
      },
    },
  };
}
