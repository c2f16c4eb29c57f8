import { createGraph, Random, toGraph, type Graph } from '@divmatch/graph';

/** Each new pair hangs from the two vertices before it by lighter edges, so each blossom holds the last. */
function nestedEdges(depth: number): number[][] {
  const edges: number[][] = [];
  for (let vertex = 1; vertex < 2 * depth; vertex += 2) {
    const weight = 4 * depth - vertex;
    edges.push([vertex, vertex + 1, weight], [vertex - 1, vertex, weight]);
    edges.push([Math.max(0, vertex - 2), vertex + 1, weight]);
  }
  return edges;
}

export function nestedBlossoms(depth: number): Graph {
  return toGraph(nestedEdges(depth));
}

/** Pendant edges reach into the nest at all depths, so that its blossoms turn odd and have to open. */
export function piercedBlossoms(depth: number, pendants: number, seed: number): Graph {
  const random = new Random(seed);
  const edges = nestedEdges(depth);
  for (let pendant = 1; pendant <= pendants; pendant++) {
    edges.push([random.below(2 * depth), 2 * depth + pendant, 1 + random.below(2 * depth)]);
  }
  return toGraph(edges);
}

/** Every tree in the nest is drawn to one hub, whose edges are too many to scan each time. */
export function blossomsAroundHub(depth: number): Graph {
  const edges = nestedEdges(depth);
  for (let vertex = 0; vertex <= 2 * depth; vertex++) edges.push([vertex, 2 * depth + 1, 6 * depth + vertex]);
  return toGraph(edges);
}

/** Each blossom is a ring of three equal ones, joined by lighter edges between random vertices. */
export function nestedTriangles(levels: number, seed: number): Graph {
  const random = new Random(seed);
  const edges: number[][] = [];
  for (let level = 0; level < levels; level++) {
    const size = 3 ** level;
    for (let first = 0; first < 3 ** levels; first += 3 * size) {
      const within = (child: number) => first + (child % 3) * size + random.below(size);
      for (let child = 0; child < 3; child++)
        edges.push([within(child), within(child + 1), 50 * (2 * levels - level)]);
    }
  }
  return toGraph(edges);
}

/** The heavy edges are the wrong ones for a perfect matching: one augmenting path spans the graph. */
export function longPath(pairs: number): Graph {
  return toGraph(Array.from({ length: 2 * pairs - 1 }, (_, edge) => [edge, edge + 1, 2 - (edge % 2)]));
}

/**
 * Layers of `width` vertices, each joined wholly to the next, in shuffled order. The alternating paths
 * number about width^(layers / 2), and a search that forgets its dead ends walks them all.
 */
export function layeredBipartite(layers: number, width: number, seed: number): Graph {
  const vertexCount = layers * width;
  const shuffled = new Random(seed).shuffle(Array.from({ length: vertexCount }, (_, vertex) => vertex));
  const from: number[] = [];
  const to: number[] = [];
  for (let vertex = 0; vertex < vertexCount - width; vertex++) {
    const nextLayer = vertex - (vertex % width) + width;
    for (let neighbor = nextLayer; neighbor < nextLayer + width; neighbor++) {
      from.push(shuffled[vertex]);
      to.push(shuffled[neighbor]);
    }
  }
  return createGraph({ vertexCount, from, to });
}
