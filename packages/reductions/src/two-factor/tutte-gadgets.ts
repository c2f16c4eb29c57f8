import { createGraph, type Graph } from '@divmatch/graph';

/** An edge's links, in order: two that seat its `from` end, two that seat its `to` end, and these. */
export const IDLE_LINK = 4;
export const DIRECT_LINK = 5;

/**
 * Tutte's reduction. A vertex becomes two seats, and an edge two linked ends, each also linked to both
 * seats of its vertex. A matching that covers the ends either pairs them, which leaves the edge out, or
 * seats both. With six links an edge, a direct one between two seats stands for a second use.
 */
export function tutteGadgets({ vertexCount, edgeCount, from, to }: Graph, linksPerEdge: 5 | 6): Graph {
  const linkFrom = new Int32Array(linksPerEdge * edgeCount);
  const linkTo = new Int32Array(linkFrom.length);
  for (let edge = 0; edge < edgeCount; edge++) {
    const fromEnd = 2 * (vertexCount + edge);
    const toEnd = fromEnd + 1;
    const fromSeat = 2 * from[edge];
    const toSeat = 2 * to[edge];
    const first = linksPerEdge * edge;
    linkFrom.set([fromEnd, fromEnd, toEnd, toEnd, fromEnd], first);
    linkTo.set([fromSeat, fromSeat + 1, toSeat, toSeat + 1, toEnd], first);
    if (linksPerEdge <= DIRECT_LINK) continue;
    linkFrom[first + DIRECT_LINK] = fromSeat;
    linkTo[first + DIRECT_LINK] = toSeat;
  }
  return createGraph({ vertexCount: 2 * (vertexCount + edgeCount), from: linkFrom, to: linkTo });
}
