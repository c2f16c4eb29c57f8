import { Random, toGraph, type Graph } from '@divmatch/graph';
import {
  flowerGraph,
  geometricGraph,
  plantedGraph,
  randomBipartiteGraph,
  randomGraph,
} from '@divmatch/test-support';

/** Holme and Kim's growth: a new vertex joins one chosen by degree, and half the time a neighbour of that one. */
function clusteredPowerLaw(vertexCount: number, seed: number): Graph {
  const random = new Random(seed);
  const edges = [[0, 1]];
  const neighbors = [[1], [0]];
  const byDegree = () => edges[random.below(edges.length)][random.below(2)];
  for (let vertex = 2; vertex < vertexCount; vertex++) {
    const first = byDegree();
    let second = random.below(2) ? neighbors[first][random.below(neighbors[first].length)] : first;
    while (second === first) second = byDegree();
    neighbors.push([first, second]);
    for (const end of [first, second]) {
      edges.push([end, vertex]);
      neighbors[end].push(vertex);
    }
  }
  return toGraph(edges);
}

/** Each makes a graph of about so many vertices. */
export const families = {
  'random, degree 3': (size: number) => randomGraph(size, 1.5 * size, 1),
  'random, degree 4': (size: number) => randomGraph(size, 2 * size, 1),
  'random, degree 6': (size: number) => randomGraph(size, 3 * size, 1),
  'geometric, degree 5': (size: number) => geometricGraph(size, 5, 1),
  'clustered power law': (size: number) => clusteredPowerLaw(size, 1),
  'random cubic': (size: number) => plantedGraph(size, 3, 1),
  'bipartite, degree 3': (size: number) => randomBipartiteGraph(size / 2, size / 2, 1.5 * size, 1),
  'flower snark': (size: number) => flowerGraph(size / 4 + 1),
};

export type Family = keyof typeof families;
