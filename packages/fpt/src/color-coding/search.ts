import {
  EdgeGains,
  objectiveValue,
  pairCount,
  type Matching,
  type Outcome,
  type Problem,
  type Run,
} from '@divmatch/diversity';
import { MatchingSolver, maximumMatching } from '@divmatch/matching';
import { cheapestMatching, farthestMatching } from '../farthest-matching.js';
import { freePart, type FreePart } from './free-part.js';

/*
 * A colouring ranks the r matchings at each edge, and matching i pays its rank, 0 to r - 1, for using
 * the edge. For r = 2 these are the paper's red and blue. An edge that c matchings share then costs at
 * least c(c - 1)/2, the number of pairs that share it, and exactly that where those c rank first.
 * A colouring is good for a solution if this is so at every edge. The r cheapest maximum matchings
 * then cost no more than the solution, so they share no more, and are at least as far apart (Claim 3.3).
 */

/** For each matching, its rank at each edge. */
export type Coloring = readonly Float64Array[];

/** Colourings of `edgeCount` edges, one of which is good for any solution of value up to `upperBound`. */
export type ColoringSource = (edgeCount: number, upperBound: number) => Iterable<Coloring>;

export interface Search extends Outcome {
  /** Set where every colouring was tried and the target was not reached: the best value found. */
  readonly exhaustedAt?: number;
}

const MILLISECONDS_BETWEEN_REPORTS = 200;

/**
 * Algorithm 1. Without k, each success raises k past the value found. The same colourings go on,
 * since one that is good for a best solution serves every k.
 */
export async function searchColorings(problem: Problem, run: Run, source: ColoringSource): Promise<Search> {
  const { graph, count, k = Infinity } = problem;
  const start = maximumMatching(graph).edges;
  const solver = new MatchingSolver(graph, { kind: 'maximum' });
  const gains = EdgeGains.of({ ...problem, count: 2 }) as EdgeGains;
  const farthest = farthestMatching(solver, gains, [start], run);
  const pair = [start, farthest ?? start];
  const matchings = Array.from({ length: count }, (_, index) => pair[index % 2]);
  const distance = objectiveValue(problem, pair);
  const value = Math.floor(count ** 2 / 4) * distance;
  // By the triangle inequality, no two matchings are farther apart than twice the farthest from `start`.
  let upperBound = pairCount(problem) * 2 * (farthest ? Math.min(distance, start.length) : start.length);
  const isOpen = () => value < Math.min(k, upperBound) && (k <= upperBound || k === Infinity);
  const part = farthest && isOpen() ? freePart(graph, solver, start, run) : undefined;
  if (part) {
    const freeSize = start.length - part.forced.length;
    upperBound = Math.min(upperBound, evenSpreadBound(count, freeSize, part.graph.edgeCount));
  }
  const firstStep = { matchings, upperBound, trials: 0 };
  if (!part || !isOpen()) return firstStep;
  const colorings = source(part.graph.edgeCount, upperBound);
  return { ...firstStep, ...(await tryColorings(problem, run, part, colorings, { value, upperBound })) };
}

/** An edge used c times adds c(r - c), so the sum is greatest where all edges are used equally often. */
function evenSpreadBound(count: number, size: number, edgeCount: number): number {
  const uses = Math.floor((count * size) / edgeCount);
  const usedMore = count * size - uses * edgeCount;
  return (edgeCount - usedMore) * uses * (count - uses) + usedMore * (uses + 1) * (count - uses - 1);
}

/** Returns matchings only where they beat `value`. */
async function tryColorings(
  { count, k = Infinity }: Problem,
  run: Run,
  { graph, parentEdge, forced }: FreePart,
  colorings: Iterable<Coloring>,
  { value, upperBound }: { value: number; upperBound: number },
): Promise<Partial<Search>> {
  const solver = new MatchingSolver(graph, { kind: 'maximum' });
  const lift = (matching: Matching) =>
    new Int32Array([...forced, ...matching.map((edge) => parentEdge[edge])]).sort();
  const uses = new Int32Array(graph.edgeCount);
  const found: { matchings?: Matching[]; trials: number } = { trials: 0 };
  let lastReport = -Infinity;
  for (const coloring of colorings) {
    if (!(await run.proceed())) return found;
    const matchings: Matching[] = [];
    let total = 0;
    uses.fill(0);
    for (const ranks of coloring) {
      const matching = cheapestMatching(solver, ranks, run);
      if (!matching) return found;
      for (const edge of matching) total += count - 1 - 2 * uses[edge]++;
      matchings.push(matching);
    }
    found.trials++;
    const isBetter = total > value;
    if (isBetter) {
      value = total;
      found.matchings = matchings.map(lift);
    }
    if (isBetter || performance.now() - lastReport >= MILLISECONDS_BETWEEN_REPORTS) {
      run.report({ phase: 'trying colourings', value, upperBound, trials: found.trials });
      lastReport = performance.now();
    }
    if (value >= Math.min(k, upperBound)) return found;
  }
  return { ...found, exhaustedAt: value };
}
