import { InputError, type Graph } from '@divmatch/graph';
import { requireObject, shown } from '@divmatch/graph/internal';
import type { MatchingKind } from '@divmatch/matching';
import { requireNaming } from './arguments.js';
import type { Matching, Naming, Pair } from './matching.js';
import type { AttributeTable } from './measures/attributes.js';
import { builtInMeasures, isBuiltIn, symmetricDifference } from './measures/built-in.js';
import type { Measure, OwnMeasure } from './measures/measure.js';
import { bindMeasure } from './measures/own-measure.js';
import { pairsOnSides } from './side-names.js';

export type Objective = 'sum' | 'min';
export type Preference = 'max-weight' | 'min-cost';
/** A difference in weight, or a percentage of the best weight such as `'5%'`. */
export type Tolerance = number | `${number}%`;

/** What a user asks for. Functions take any `OwnMeasure`; to keep one in a variable of this type, name it as `Given`. */
export interface ProblemOptions<Vertex = number, Given extends OwnMeasure = Measure> {
  /** How many new matchings: 2 by default, or 1 with `from`. */
  readonly count?: number | undefined;
  /** Which matchings are admitted: `maximum` by default. */
  readonly kind?: MatchingKind | undefined;
  /** A built-in measure's name, or a measure: `symmetric-difference` by default. */
  readonly measure?: string | Given | undefined;
  /** What your own measure may read of each vertex, such as `{ Ann: { team: 'Sales' } }`. */
  readonly attributes?: AttributeTable | undefined;
  /** Maximise the sum (the default) or the least of the distances. */
  readonly objective?: Objective | undefined;
  /** Admit only matchings whose weight is `within` the best of their kind. */
  readonly prefer?: Preference | undefined;
  readonly within?: Tolerance | undefined;
  /** Only decide whether the objective can reach this value. */
  readonly k?: number | undefined;
  /** Matchings already in hand. Their distances to the new ones count; those among themselves do not. */
  readonly from?: readonly (readonly Pair<Vertex>[])[] | undefined;
}

/** A valid problem on a graph without parallel edges, with the defaults filled in. */
export interface Problem {
  readonly graph: Graph;
  readonly count: number;
  readonly kind: MatchingKind;
  readonly measure: Measure;
  readonly objective: Objective;
  readonly prefer: Preference | undefined;
  readonly within: Tolerance;
  readonly k: number | undefined;
  readonly from: readonly Matching[];
}

const MAX_COUNT = 1000;

export function defineProblem<Vertex>(
  naming: Naming<Vertex>,
  options: ProblemOptions<Vertex, OwnMeasure>,
): Problem {
  requireNaming('defineProblem', 'naming', naming);
  requireObject('defineProblem', 'options', options);
  const { graph } = naming;
  const { kind = 'maximum', objective = 'sum', prefer, within = 0, k } = options;
  refuseParallelEdges(naming);
  if (!Array.isArray(options.from ?? [])) throw new InputError('from must be a list of matchings');
  const from = options.from?.map((pairs) => naming.matchingOf(pairsOnSides(naming, pairs))) ?? [];
  const leastCount = from.length > 0 ? 1 : 2;
  const count = requireCount(options.count ?? leastCount, leastCount);
  requireOneOf('kind', kind, ['maximum', 'perfect', 'any']);
  requireOneOf('objective', objective, ['sum', 'min']);
  if (prefer !== undefined) requireOneOf('prefer', prefer, ['max-weight', 'min-cost']);
  else if (options.within !== undefined) throw new InputError('within needs prefer: max-weight or min-cost');
  if (typeof within === 'string' ? !/^(\d+\.?\d*|\.\d+)%$/.test(within) : !isAmount(within)) {
    throw new InputError(`within must be a number from 0 or a percentage such as 5%, not ${shown(within)}`);
  }
  if (k !== undefined && !isAmount(k)) throw new InputError(`k must be a number from 0, not ${shown(k)}`);
  return { graph, count, kind, measure: measureOf(naming, options), objective, prefer, within, k, from };
}

function isAmount(value: number): boolean {
  return Number.isFinite(value) && value >= 0;
}

export function requireCount(count: number, least: number): number {
  if (Number.isInteger(count) && count >= least && count <= MAX_COUNT) return count;
  throw new InputError(`count must be a whole number from ${least} to ${MAX_COUNT}, not ${shown(count)}`);
}

export function requireOneOf(term: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new InputError(`${term} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`);
  }
}

function measureOf(
  naming: Naming<unknown>,
  {
    measure = symmetricDifference,
    attributes,
  }: Pick<ProblemOptions<unknown, OwnMeasure>, 'measure' | 'attributes'>,
): Measure {
  if (typeof measure !== 'string')
    return isBuiltIn(measure) ? measure : bindMeasure(measure, naming, attributes);
  const names = builtInMeasures.map(({ name }) => name);
  requireOneOf('measure', measure, names);
  return builtInMeasures[names.indexOf(measure)];
}

/** Results name an edge by its ends, so two edges between the same ends could not be told apart. */
function refuseParallelEdges(naming: Naming<unknown>): void {
  if (hasSortedEdges(naming.graph)) return;
  const { vertexCount, adjacencyStart, neighbors, incidentEdges } = naming.graph;
  const lastSeenFrom = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let slot = adjacencyStart[vertex]; slot < adjacencyStart[vertex + 1]; slot++) {
      if (lastSeenFrom[neighbors[slot]] === vertex) {
        const pair = JSON.stringify(naming.pairOf(incidentEdges[slot]));
        throw new InputError(`the edge ${pair} is listed twice; list each edge once`);
      }
      lastSeenFrom[neighbors[slot]] = vertex;
    }
  }
}

/** Strictly, and as graph6 lists them: by the higher end, which is `to`, then by the lower. Then none is repeated. */
function hasSortedEdges({ vertexCount, edgeCount, from, to }: Graph): boolean {
  for (let edge = 0, lastRank = -1; edge < edgeCount; edge++) {
    const rank = to[edge] * vertexCount + from[edge];
    if (rank <= lastRank || from[edge] > to[edge]) return false;
    lastRank = rank;
  }
  return true;
}
