import type { Matching, Run } from '@divmatch/diversity';
import { createGraph } from '@divmatch/graph';
import { gallaiEdmonds, VertexClass } from '@divmatch/matching';
import { ConvexFlow } from './convex-flow.js';
import { splitIntoMatchings } from './konig.js';
import { roundHalves } from './round-halves.js';
import type { FlowProblem } from './solve-by-flow.js';

export interface FlowRelaxation {
  /** Each edge's uses in the relaxation's optimum: multiples of a half. */
  readonly uses: Float64Array;
  /** The best prices for the price bound, unless odd sets matter. */
  readonly prices: Float64Array;
  /** What one more edge between deficient vertices would cost, were matchings larger. In price units. */
  readonly sizePrice: number;
  /** Matchings with nearly these uses, at random. Each odd cycle in the way costs them an edge. */
  round(): Matching[];
}

/** Weights of many values take a pass or more for each; beyond this, other methods use the time better. */
const MOST_PASSES = 2000;

/**
 * The sum of distances on a general graph without the constraints on odd sets: a flow on the bipartite
 * double cover, where an edge is used by the mean of its two copies. Where short odd cycles are rare, as
 * in random graphs, that is within a few edges of the truth. Undefined where the flow was not finished.
 */
export async function relaxByFlow(
  { graph, kind, gains, scale }: Omit<FlowProblem, 'sides'>,
  run: Run,
): Promise<FlowRelaxation | undefined> {
  const { vertexCount, edgeCount } = graph;
  // The order of the copies decides among the optima, so it is random.
  const copies = run.random.shuffle(new Int32Array(2 * edgeCount).map((_, copy) => copy));
  const parentEdge = copies.map((copy) => copy >> 1);
  const cover = createGraph({
    vertexCount: 2 * vertexCount,
    from: copies.map((copy) => (copy % 2 ? graph.from : graph.to)[copy >> 1]),
    to: copies.map((copy) => vertexCount + (copy % 2 ? graph.to : graph.from)[copy >> 1]),
  });

  // Maximum matchings have a known size and miss only deficient vertices, which a toll keeps for last.
  const tolls = new Float64Array(cover.vertexCount);
  let units = Infinity;
  let toll = 0;
  if (kind === 'maximum') {
    const { classes, size } = gallaiEdmonds(graph);
    toll = Math.ceil(2 * gains.count * scale * gains.weights.reduce((sum, weight) => sum + weight, 0));
    classes.forEach((found, vertex) => {
      if (found === VertexClass.Deficient) tolls[vertex] = tolls[vertexCount + vertex] = toll;
    });
    units = 2 * gains.count * size;
  }
  const sides = new Uint8Array(cover.vertexCount).fill(1, vertexCount);
  const flow = new ConvexFlow(cover, sides, gains.restrictTo(parentEdge), scale, tolls);
  flow.unitsLeft = units;
  if (!(await flow.fill(kind === 'any' ? 0 : Infinity, run, MOST_PASSES))) return undefined;

  const halves = new Int32Array(edgeCount);
  const prices = new Float64Array(edgeCount);
  flow.prices().forEach((price, copy) => {
    halves[parentEdge[copy]] += flow.uses[copy];
    prices[parentEdge[copy]] += price / 2;
  });
  return {
    uses: new Float64Array(halves).map((count) => count / 2),
    prices: prices.map(Math.round),
    sizePrice: flow.sinkPotential - 2 * toll,
    round: () => splitIntoMatchings(graph, roundHalves(graph, halves, run.random), gains.count),
  };
}
