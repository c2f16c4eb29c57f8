import type { Matching } from '@divmatch/diversity';
import type { Graph } from '@divmatch/graph';
import { VertexClass } from '@divmatch/matching';
import type { Budget } from './budget.js';

const STRETCH = 4096;

/**
 * All matchings, or with the `classes` of Gallai and Edmonds those as large as `maximum`, as `Solutions.list`
 * gives them. Backtracks over the vertices in breadth-first order: each takes a later neighbour, or stays
 * unmatched where that is allowed.
 */
export function* listMatchings(
  graph: Graph,
  maximum: Matching,
  classes: Uint8Array | undefined,
  budget: Budget | undefined,
): Generator<Matching | number> {
  const { vertexCount, adjacencyStart, neighbors, incidentEdges } = graph;
  const { order, componentOf } = breadthFirstOrder(graph);
  /** How many more vertices of each component may stay unmatched. */
  const spare = new Int32Array(vertexCount);
  for (const component of componentOf) spare[component]++;
  if (classes) for (const edge of maximum) spare[componentOf[graph.from[edge]]] -= 2;

  const isDecided = new Uint8Array(vertexCount);
  /** For each level, the place of its vertex in `order`, and its slot: the one past its last means unmatched. */
  const places = new Int32Array(vertexCount);
  const slots = new Int32Array(vertexCount);
  const spent = new Float64Array(vertexCount + 1);
  const edges: number[] = [];
  let depth = 0;
  let place = 0;
  let slot = adjacencyStart[order[0]];
  for (let step = 1; ; step++) {
    if (step % STRETCH === 0) yield STRETCH;
    const vertex = order[place];
    const end = place < vertexCount ? adjacencyStart[vertex + 1] : -1;
    if (place === vertexCount) {
      yield new Int32Array(edges).sort();
    } else if (slot <= end) {
      const isMatched = slot < end;
      const cost = spent[depth] + (isMatched && budget ? budget.reducedCosts[incidentEdges[slot]] : 0);
      const isAllowed = isMatched
        ? !isDecided[neighbors[slot]] && cost <= (budget?.slack ?? 0)
        : !classes || (spare[componentOf[vertex]] > 0 && classes[vertex] === VertexClass.Deficient);
      if (!isAllowed) {
        slot++;
        continue;
      }
      isDecided[vertex] = 1;
      if (isMatched) {
        isDecided[neighbors[slot]] = 1;
        edges.push(incidentEdges[slot]);
      } else spare[componentOf[vertex]]--;
      places[depth] = place;
      slots[depth++] = slot;
      spent[depth] = cost;
      while (place < vertexCount && isDecided[order[place]]) place++;
      if (place < vertexCount) slot = adjacencyStart[order[place]];
      continue;
    }
    if (depth === 0) return;
    place = places[--depth];
    slot = slots[depth];
    const undone = order[place];
    isDecided[undone] = 0;
    if (slot < adjacencyStart[undone + 1]) {
      isDecided[neighbors[slot]] = 0;
      edges.pop();
    } else spare[componentOf[undone]]++;
    slot++;
  }
}

/** Each component is named by its first vertex. */
export function breadthFirstOrder({ vertexCount, adjacencyStart, neighbors }: Graph) {
  const order: number[] = [];
  const componentOf = new Array<number>(vertexCount).fill(-1);
  for (let root = 0; root < vertexCount; root++) {
    if (componentOf[root] >= 0) continue;
    componentOf[root] = root;
    for (let head = order.push(root) - 1; head < order.length; head++) {
      for (let slot = adjacencyStart[order[head]]; slot < adjacencyStart[order[head] + 1]; slot++) {
        if (componentOf[neighbors[slot]] >= 0) continue;
        componentOf[neighbors[slot]] = root;
        order.push(neighbors[slot]);
      }
    }
  }
  return { order, componentOf };
}
