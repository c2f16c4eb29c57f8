import { createGraph, type Graph, type Random } from '@divmatch/graph';

/**
 * Whole uses from uses that are counted in halves. The edges with an odd count are rounded up and down in
 * turn along random Euler tours, so a vertex keeps its total where that is whole, and else gains or loses a
 * half. The exception is a closed tour of odd length, whose first vertex loses one. O(n + m).
 */
export function roundHalves(graph: Graph, halves: Int32Array, random: Random): Int32Array {
  const uses = halves.map((count) => count >> 1);
  const oddEdges: number[] = [];
  const hasOddTotal = new Uint8Array(graph.vertexCount);
  halves.forEach((count, edge) => {
    if (count % 2 === 0) return;
    oddEdges.push(edge);
    hasOddTotal[graph.from[edge]] ^= 1;
    hasOddTotal[graph.to[edge]] ^= 1;
  });
  random.shuffle(oddEdges);

  // Links to a hub make every degree even; they cut its tour into trails.
  const hub = graph.vertexCount;
  const from = oddEdges.map((edge) => graph.from[edge]);
  const to = oddEdges.map((edge) => graph.to[edge]);
  hasOddTotal.forEach((isOdd, vertex) => isOdd && from.push(vertex) && to.push(hub));
  const tourFrom = eulerTours(createGraph({ vertexCount: hub + 1, from, to }));
  const roundTrail = (links: readonly number[], startsUp: boolean) => {
    for (let at = startsUp ? 0 : 1; at < links.length; at += 2) uses[oddEdges[links[at]]]++;
  };

  // A trail of odd length moves the sum of all uses by a half, so such trails take turns.
  let isUpNext = false;
  const trail: number[] = [];
  for (const link of tourFrom(hub)) {
    if (link < oddEdges.length) {
      trail.push(link);
      continue;
    }
    const isOdd = trail.length % 2 === 1;
    roundTrail(trail.splice(0), isOdd ? isUpNext : random.below(2) === 1);
    if (isOdd) isUpNext = !isUpNext;
  }
  for (const vertex of from) roundTrail(tourFrom(vertex), false);
  return uses;
}

/** Hierholzer's method, where all degrees are even: each call gives a tour of a component's unwalked edges. */
function eulerTours({ edgeCount, adjacencyStart, neighbors, incidentEdges }: Graph) {
  const nextSlot = adjacencyStart.slice();
  const isWalked = new Uint8Array(edgeCount);
  const pathSlots: number[] = [];
  return (start: number): number[] => {
    const tour: number[] = [];
    for (;;) {
      const vertex = pathSlots.length > 0 ? neighbors[pathSlots[pathSlots.length - 1]] : start;
      if (nextSlot[vertex] < adjacencyStart[vertex + 1]) {
        const slot = nextSlot[vertex]++;
        if (!isWalked[incidentEdges[slot]]) pathSlots.push(slot);
        isWalked[incidentEdges[slot]] = 1;
      } else if (pathSlots.length > 0) tour.push(incidentEdges[pathSlots.pop() as number]);
      else return tour;
    }
  };
}
