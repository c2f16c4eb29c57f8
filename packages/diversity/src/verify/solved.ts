import type { Graph } from '@divmatch/graph';
import { demand } from '@divmatch/graph/internal';
import type { Admission } from '../admission.js';
import { ExactObjective } from '../exact-objective.js';
import { matchingWeight, type Matching, type Naming } from '../matching.js';
import { combineDistances, distanceTable } from '../objective.js';
import { comparisonFor } from '../precision.js';
import type { Problem } from '../problem.js';
import type { Solved } from '../result.js';
import { BoundJudge } from './bound-judge.js';
import { certifiedAdmission } from './certified-call.js';
import type { ClaimList } from './claims.js';
import { Evidence } from './evidence.js';
import { boundByPrices } from './prices.js';
import { tryAllPairs } from './small-pairs.js';

/** Whether a saved number is the matching's weight, but for the rounding of a plain sum. JSON saves an infinity as null. */
export function isWeightOf(graph: Graph, matching: Matching, saved: unknown): boolean {
  const total = matchingWeight(graph, matching);
  if (!Number.isFinite(total)) return saved === null || saved === total;
  const weights = Array.from(matching, (edge) => graph.weights?.[edge] ?? 1);
  const magnitude = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const isExact = magnitude < 2 ** 53 && weights.every(Number.isInteger);
  const rounding = weights.reduce(
    (sum, weight) => sum + weights.length * Number.EPSILON * Math.abs(weight),
    0,
  );
  return typeof saved === 'number' && Math.abs(saved - total) <= (isExact ? 0 : rounding);
}

function isListOf<Entry>(
  saved: unknown,
  list: readonly Entry[],
  agrees: (saved: unknown, entry: Entry) => boolean,
): boolean {
  return (
    Array.isArray(saved) &&
    saved.length === list.length &&
    list.every((entry, at) => agrees(saved[at], entry))
  );
}

export function checkSolved(
  naming: Naming<unknown>,
  problem: Problem,
  saved: Solved<unknown>,
  claims: ClaimList,
  proof: string | Iterable<string> | undefined,
): void {
  const { count, kind, prefer } = problem;
  const admission = certifiedAdmission(problem);
  const statement = `There are ${count} matchings of kind ${kind}${prefer ? ', near the best weight' : ''}`;
  const matchings = claims.check(statement, 'checked against the graph', () =>
    admitted(naming, problem, admission, saved),
  );
  if (!matchings) return;
  const subject = { naming, admission, objective: new ExactObjective(problem, admission.size), matchings };
  const { certificate } = saved;
  checkDistances(subject, saved, claims, (evidence) => {
    if (proof !== undefined) evidence.addProof(subject, proof);
    if (certificate) {
      const method = 'recomputed by certified matching calls';
      evidence.addPrices('edge prices', method, () => boundByPrices(subject, certificate));
    }
    if (saved.boundRestsOn === 'search' || saved.distinctMatchings === 1)
      evidence.addListing(() => tryAllPairs(problem, admission.size));
  });
}

/** What a result claims of its admitted matchings: the value, the status, the bound and the answer. */
export function checkDistances(
  subject: Evidence['subject'],
  saved: Omit<Solved<unknown>, 'certificate'>,
  claims: ClaimList,
  gather: (evidence: Evidence) => void,
): void {
  const { objective, matchings } = subject;
  const { problem } = objective;
  const { graph, k } = problem;
  const reaches = comparisonFor(problem);
  const agrees = (listed: unknown, computed: number) =>
    typeof listed === 'number' && reaches(listed, computed) && reaches(computed, listed);
  const distances = distanceTable(problem, matchings);
  const value = combineDistances(problem.objective, distances);
  claims.check(`The value is ${saved.value}`, 'recomputed', () => {
    demand(agrees(saved.value, value), `the value is ${value}`);
    demand(
      isListOf(saved.distances ?? distances, distances, (listed, row) => isListOf(listed, row, agrees)),
      'the listed distances are wrong',
    );
    demand(
      !saved.weights ||
        isListOf(saved.weights, matchings, (listed, matching) => isWeightOf(graph, matching, listed)),
      'the listed weights are wrong',
    );
  });

  const upperBound = saved.upperBound ?? Infinity;
  claims.check(`The status is ${saved.status}`, 'it agrees with the value and the bound', () => {
    demand(typeof upperBound === 'number', 'the bound is not a number');
    demand(reaches(upperBound, value), `the value ${value} is above the bound ${upperBound}`);
    const meets = reaches(value, upperBound);
    demand(meets === (saved.status === 'optimal'), `the value is ${value} and the bound ${upperBound}`);
  });

  const judge = new BoundJudge(objective, matchings, distances);
  const evidence = new Evidence(subject, saved, claims);
  gather(evidence);
  if (reaches(upperBound, value) && upperBound < Infinity) {
    evidence.judge(`No value is above ${upperBound}`, (bound) => judge.bounds(bound, upperBound));
  }
  if (saved.distinctMatchings !== undefined) evidence.judgeDistinct(saved.distinctMatchings);

  if (saved.answer === undefined && k === undefined) return;
  const answer = `For k = ${k} the answer is ${saved.answer}`;
  const reject = (fault: string) => claims.add(answer, 'rejected', fault);
  if (k === undefined || !['yes', 'no', 'probably-no', 'unknown'].includes(saved.answer as string)) {
    reject('k or the answer is missing or unknown');
  } else if (reaches(value, k) !== (saved.answer === 'yes')) reject(`the matchings reach ${value}`);
  else if (saved.answer === 'yes') claims.add(answer, 'confirmed', `the matchings reach ${value}`);
  else if (saved.answer === 'probably-no') claims.add(answer, 'unconfirmed', 'it rests on random trials');
  else if (saved.answer === 'no') {
    if (reaches(upperBound, k)) reject(`the bound ${upperBound} does not rule it out`);
    else evidence.judge(answer, (bound) => judge.rulesOut(bound, k));
  }
}

function admitted(
  naming: Naming<unknown>,
  { graph, count }: Problem,
  admission: Admission,
  saved: Solved<unknown>,
): Matching[] {
  demand(saved.matchings.length === count, `there are ${saved.matchings.length}`);
  const { weights } = admission;
  demand(
    saved.bestWeight === undefined ||
      (!!weights && isWeightOf(graph, weights.optimum.edges, saved.bestWeight)),
    `the best weight is ${weights?.best}`,
  );
  return saved.matchings.map((pairs, index) => {
    const matching = naming.matchingOf(pairs);
    const objection = admission.objection(matching);
    demand(objection === undefined, `matching ${index + 1} ${objection}`);
    return matching;
  });
}
