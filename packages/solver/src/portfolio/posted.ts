import { builtInMeasures, type Matching, type Problem } from '@divmatch/diversity';
import type { Budget } from '../prepare/budget.js';
import { sumAt } from '../prepare/edge-sets.js';
import { Matchings } from '../prepare/matchings.js';
import { Piece } from '../prepare/piece.js';
import type { PriceScale } from '../prepare/price-scale.js';
import { sumOverEdges } from '../prepare/restrict.js';

/** A piece as plain data, which survives `postMessage`. */
export interface PostedPiece {
  /** The measure is its edge weights, or its place among the built-in ones. */
  readonly problem: Omit<Problem, 'measure'> & { readonly measure: Float64Array | number };
  readonly first: Matching;
  readonly mostEdges: number;
  readonly budget: (Omit<Budget, 'admits'> & { readonly admits: undefined }) | undefined;
  readonly priceScale: PriceScale;
}

/** A user's function cannot be posted, but the weights that it declares can. */
export function canPost({ matchings, problem: { measure } }: Piece): boolean {
  return matchings !== undefined && (measure.edgeWeight !== undefined || builtInMeasures.includes(measure));
}

export function postPiece({ problem, gains, solutions, budget, priceScale }: Piece): PostedPiece {
  const { measure } = problem;
  return {
    problem: { ...problem, measure: measure.edgeWeight ? gains.weights : builtInMeasures.indexOf(measure) },
    first: solutions.first,
    mostEdges: solutions.mostEdges,
    budget: budget && { ...budget, admits: undefined },
    priceScale,
  };
}

/** Its budget may admit a little too much. Bounds then still hold, and the original checks what it is offered. */
export function pieceFrom({ problem, first, mostEdges, budget, priceScale }: PostedPiece): Piece {
  const { graph, kind, measure } = problem;
  return new Piece({
    problem: {
      ...problem,
      measure: typeof measure === 'number' ? builtInMeasures[measure] : sumOverEdges(measure),
    },
    solutions: new Matchings(graph, kind === 'any' ? 'any' : 'maximum', first, mostEdges),
    budget: budget && { ...budget, admits: (solution) => sumAt(budget.costs, solution) <= budget.limit },
    priceScale,
  });
}
