import { EdgeGains, edgeUses, pairCount, type Matching, type Problem } from '@divmatch/diversity';
import { edgeSubgraphs } from '@divmatch/graph';
import { joinPieces, splitIntoPieces } from '@divmatch/reductions';
import { budgetOf, budgetOn } from './budget.js';
import { edgesWhere } from './edge-sets.js';
import { Matchings } from './matchings.js';
import { Piece } from './piece.js';
import { choosePriceScale, type PriceScale } from './price-scale.js';
import { edgeSetsOn, problemsOn, sumOverEdges } from './restrict.js';

/** A problem as independent pieces. A solution joins one of each piece, and their values add up. */
export interface Division {
  readonly problem: Problem;
  readonly pieces: readonly Piece[];
  /** For each piece, the id of each edge in the problem's graph. */
  readonly parentEdges: readonly Int32Array[];
  /** Edges of no piece that every solution has, each with a price at which every use of it pays. */
  readonly forced: readonly { readonly edge: number; readonly price: number }[];
  /** 1 for each edge that was shown to be in no admitted solution. */
  readonly unused: Uint8Array;
  /** What the edges of no piece add: they still set the new solutions apart from the given ones. */
  readonly fixedValue: number;
  readonly priceScale: PriceScale;
}

/** Drops the edges that no admitted matching has. A sum over edges then falls into pieces; the rest is one. */
export function divide(problem: Problem, shouldStop: () => boolean): Division {
  const { graph, from } = problem;
  const gains = EdgeGains.of(problem);
  const isSum = problem.objective === 'sum' || pairCount(problem) === 1;
  if (gains && isSum && !problem.prefer) return splitSum(problem, gains, choosePriceScale(gains));

  const kind = kindOf(problem);
  const { pieces, unused } = splitIntoPieces(graph, kind);
  const maximum = joinPieces(
    pieces,
    pieces.map((piece) => piece.maximum),
  );
  const { budget, cheapest = maximum } = budgetOf(problem, shouldStop) ?? {};
  for (let edge = 0; budget && edge < graph.edgeCount; edge++)
    if (budget.reducedCosts[edge] > budget.slack) unused[edge] = 1;
  const isUsable = (edge: number) => !unused[edge] && graph.from[edge] !== graph.to[edge];
  const givenUses = edgeUses(graph, from);
  const [kept] = edgeSubgraphs(graph, [
    edgesWhere(graph.edgeCount, (edge) => givenUses[edge] > 0 || isUsable(edge)),
  ]);
  const [[first]] = edgeSetsOn([kept], [cheapest], graph.edgeCount);
  const piece = new Piece({
    problem: problemsOn([kept], problem, gains?.weights)[0],
    solutions: new Matchings(kept.graph, kind, first, maximum.length),
    budget: budget && budgetOn(budget, kept),
  });
  return { ...undivided(piece), problem, parentEdges: [kept.parentEdge], unused };
}

/** The division into a single piece. */
export function undivided(piece: Piece): Division {
  const { problem, priceScale } = piece;
  const { edgeCount } = problem.graph;
  const parentEdges = [edgesWhere(edgeCount, () => true)];
  return {
    problem,
    pieces: [piece],
    parentEdges,
    forced: [],
    unused: new Uint8Array(edgeCount),
    fixedValue: 0,
    priceScale,
  };
}

/** The sum of the distances under the piece's gains, among the new solutions and to `from`, without a budget. */
export function divideSum(
  { problem, gains, solutions, matchings, priceScale }: Piece,
  from: readonly Matching[] = problem.from,
): Division {
  const sum: Problem = { ...problem, from, objective: 'sum', measure: sumOverEdges(gains.weights) };
  if (!matchings) return undivided(new Piece({ problem: sum, solutions, priceScale }));
  return splitSum(sum, EdgeGains.of(sum) as EdgeGains, priceScale);
}

/** The total of `gains` over matchings of the problem's kind. Costs one maximum matching. */
export function splitSum(problem: Problem, gains: EdgeGains, priceScale: PriceScale): Division {
  const { graph, count } = problem;
  const kind = kindOf(problem);
  const { pieces: all, unused } = splitIntoPieces(graph, kind);
  const isForced = ({ parentEdge }: (typeof all)[number]) => kind === 'maximum' && parentEdge.length === 1;
  const parts = all.filter((part) => !isForced(part));
  const forced = all.filter(isForced).map(({ parentEdge: [edge] }) => ({
    edge,
    price: Math.ceil(-gains.nextGain(edge, count - 1) * priceScale.scale),
  }));
  let fixedValue = forced.reduce((sum, { edge }) => sum + gains.gain(edge, count), 0);
  for (let edge = 0; edge < graph.edgeCount; edge++)
    if (unused[edge] || graph.from[edge] === graph.to[edge]) fixedValue += gains.gain(edge, 0);
  const pieces = problemsOn(parts, { ...problem, objective: 'sum' }, gains.weights).map((onPart, index) => {
    const { maximum, classes } = parts[index];
    const solutions = new Matchings(onPart.graph, kind, maximum, maximum.length, classes);
    return new Piece({ problem: onPart, solutions, priceScale });
  });
  const parentEdges = parts.map(({ parentEdge }) => parentEdge);
  return { problem, pieces, parentEdges, forced, unused, fixedValue, priceScale };
}

/** Once a perfect matching is known to exist, the perfect ones are the maximum ones. */
function kindOf({ kind }: Problem): 'any' | 'maximum' {
  return kind === 'any' ? 'any' : 'maximum';
}
