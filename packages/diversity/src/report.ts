import { InputError } from '@divmatch/graph';
import { Admission } from './admission.js';
import { requireContext, requireNaming, requireOutcome, requireProblem } from './arguments.js';
import { matchingWeight, vertexMatchedTwice, type Matching, type Naming } from './matching.js';
import { builtInMeasures } from './measures/built-in.js';
import { combineDistances, distanceTable, nearlyReaches } from './objective.js';
import { comparisonFor } from './precision.js';
import type { EdgePrices } from './price-bound.js';
import type { Problem } from './problem.js';
import type { Answer, Outcome, PriceCertificate, SavedProblem, Solved } from './result.js';
import type { Run } from './run.js';

/** Results are built by assignments: conditional spreads would take longer than solving a small graph. */
type Writable<Whole> = { -readonly [Key in keyof Whole]: Whole[Key] };

export function saveProblem<Vertex>(naming: Naming<Vertex>, problem: Problem): SavedProblem<Vertex> {
  requireNaming('saveProblem', 'naming', naming);
  requireProblem('saveProblem', 'problem', problem);
  const { count, kind, measure, objective, prefer, within, k, from } = problem;
  const saved: Writable<SavedProblem<Vertex>> = { count, kind, measure: measure.name, objective };
  if (prefer) Object.assign(saved, { prefer, within });
  if (k !== undefined) saved.k = k;
  if (from.length > 0) saved.from = from.map((matching) => naming.pairsOf(matching));
  return saved;
}

/** Checks what an algorithm found, and derives from it all that a result claims. */
export function reportOutcome<Vertex>(
  naming: Naming<Vertex>,
  problem: Problem,
  outcome: Outcome,
  context: { readonly algorithm: string; readonly run: Run },
): Solved<Vertex> {
  requireNaming('reportOutcome', 'naming', naming);
  requireProblem('reportOutcome', 'problem', problem);
  requireOutcome('reportOutcome', 'outcome', outcome);
  requireContext('reportOutcome', 'context', context);
  const { algorithm, run } = context;
  checkMatchings(problem, outcome.matchings);
  const bestWeight = problem.prefer && Admission.of(problem).weights?.best;
  return describeOutcome(naming, problem, outcome, { algorithm, run, bestWeight });
}

/** The same for matchings that are known to be admitted. */
export function describeOutcome<Vertex>(
  naming: Naming<Vertex>,
  problem: Problem,
  outcome: Outcome,
  { algorithm, run, bestWeight }: { algorithm: string; run: Run; bestWeight: number | undefined },
): Solved<Vertex> {
  const { graph, k } = problem;
  const { matchings, errorProbability, trials, distinctMatchings, prices } = outcome;
  const distances = distanceTable(problem, matchings);
  const value = combineDistances(problem.objective, distances);
  if (!nearlyReaches(outcome.upperBound, value)) {
    const fault = `the value ${value} beats its bound ${outcome.upperBound}`;
    if (builtInMeasures.includes(problem.measure)) throw bug(fault);
    throw new InputError(
      `the measure "${problem.measure.name}" breaks what it declares, since ${fault}; try checkMeasure on it`,
    );
  }
  const reaches = comparisonFor(problem);
  const isOptimal = reaches(value, outcome.upperBound);
  const upperBound = isOptimal ? value : outcome.upperBound;
  const answer =
    k === undefined ? undefined : answerFor(reaches(value, k), reaches(upperBound, k), errorProbability);
  const isOpen = answer === undefined ? !isOptimal : answer === 'unknown';
  const result: Partial<Writable<Solved<Vertex>>> = {
    schemaVersion: 1,
    status: isOptimal ? 'optimal' : 'feasible',
  };
  if (answer) result.answer = answer;
  if (errorProbability !== undefined && (answer === 'probably-no' || isOpen))
    result.errorProbability = errorProbability;
  result.value = value;
  result.upperBound = upperBound === Infinity ? null : upperBound;
  if (upperBound < Infinity) result.boundRestsOn = outcome.boundRestsOn ?? 'search';
  result.matchings = new Array(matchings.length);
  for (let place = 0; place < matchings.length; place++)
    result.matchings[place] = naming.pairsOf(matchings[place]);
  result.distances = distances;
  if (graph.weights) result.weights = matchings.map((matching) => matchingWeight(graph, matching));
  if (bestWeight !== undefined) result.bestWeight = bestWeight;
  if (distinctMatchings !== undefined) result.distinctMatchings = distinctMatchings;
  if (trials !== undefined) result.trials = trials;
  if (isOpen && run.shouldStop()) result.stoppedBy = run.aborted ? 'abort' : 'time-limit';
  result.algorithm = algorithm;
  result.problem = saveProblem(naming, problem);
  if (prices) result.certificate = savePrices(naming, prices);
  return result as Solved<Vertex>;
}

function answerFor(isReached: boolean, isPossible: boolean, errorProbability?: number): Answer {
  if (isReached) return 'yes';
  if (!isPossible) return 'no';
  return errorProbability === undefined ? 'unknown' : 'probably-no';
}

export function bug(fault: string): Error {
  return new Error(`a result failed its check, which is a bug in divmatch: ${fault}`);
}

function checkMatchings(problem: Problem, matchings: readonly Matching[]): void {
  const { graph, count, kind, prefer } = problem;
  if (matchings.length !== count) throw bug(`${matchings.length} matchings instead of ${count}`);
  for (const matching of matchings) {
    if (!isAscending(matching, graph.edgeCount) || vertexMatchedTwice(graph, matching) >= 0)
      throw bug('an edge set is no matching');
    // With no room for another edge it is maximum, which spares a call of the engine.
    const unmatched = graph.vertexCount - 2 * matching.length;
    if (!prefer && (kind === 'any' || unmatched <= (kind === 'maximum' ? 1 : 0))) continue;
    const objection = Admission.of(problem).objection(matching);
    if (objection) throw bug(`a matching ${objection}`);
  }
}

function isAscending(edges: Matching, edgeCount: number): boolean {
  for (let at = 0; at < edges.length; at++)
    if (edges[at] <= (at ? edges[at - 1] : -1) || edges[at] >= edgeCount) return false;
  return true;
}

export function savePrices<Vertex>(
  naming: Naming<Vertex>,
  { scale, prices, unused, limitPrice, pairPrices, from }: EdgePrices,
): PriceCertificate<Vertex> {
  let basePrice = 0;
  for (let edge = 0; edge < prices.length; edge++) basePrice = Math.min(basePrice, prices[edge]);
  const certificate: Writable<PriceCertificate<Vertex>> = { scale, basePrice, prices: [], unusedEdges: [] };
  if (limitPrice) certificate.limitPrice = limitPrice;
  if (from) certificate.from = from;
  const paired: PriceCertificate<Vertex>['prices'] = [];
  for (let edge = 0; edge < prices.length; edge++) {
    const price = prices[edge];
    const isListed = price !== basePrice || unused[edge] || pairPrices;
    if (!isListed || naming.graph.from[edge] === naming.graph.to[edge]) continue;
    if (unused[edge]) certificate.unusedEdges.push(naming.pairOf(edge));
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    else if (pairPrices && !Number.isNaN(pairPrices[edge]))
      paired.push([...naming.pairOf(edge), pairPrices[edge] + 0]);
    else if (price !== basePrice) certificate.prices.push([...naming.pairOf(edge), price + 0]);
  }
  return paired.length > 0 ? { ...certificate, pairPrices: paired } : certificate;
}
