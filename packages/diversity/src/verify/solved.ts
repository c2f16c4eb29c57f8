import { Admission } from '../admission.js';
import { EdgeGains } from '../edge-gains.js';
import { matchingWeight, type Matching, type Naming } from '../matching.js';
import { combineDistances, distanceTable, reaches } from '../objective.js';
import type { Problem } from '../problem.js';
import type { Solved } from '../result.js';
import { certifiedCheapest } from './certified-call.js';
import { demand, type ClaimList } from './claims.js';
import { boundFromPrices } from './prices.js';

const SEARCH = 'it rests on a search, which leaves no certificate';

/** Whether a saved number, or a nested list of them, is the one computed. */
export function agrees(saved: unknown, computed: unknown): boolean {
  if (Array.isArray(computed)) {
    const isAsLong = Array.isArray(saved) && saved.length === computed.length;
    return isAsLong && computed.every((entry, index) => agrees(saved[index], entry));
  }
  if (typeof saved !== 'number' || typeof computed !== 'number') return false;
  return reaches(saved, computed) && reaches(computed, saved);
}

export function checkSolved(
  naming: Naming<unknown>,
  problem: Problem,
  saved: Solved<unknown>,
  claims: ClaimList,
): void {
  const { graph, count, kind, prefer, k } = problem;
  const statement = `There are ${count} matchings of kind ${kind}${prefer ? ', near the best weight' : ''}`;
  const matchings = claims.check(statement, 'checked against the graph', () =>
    admitted(naming, problem, saved),
  );
  if (!matchings) return;

  const distances = distanceTable(problem, matchings);
  const value = combineDistances(problem.objective, distances);
  claims.check(`The value is ${saved.value}`, 'recomputed', () => {
    demand(agrees(saved.value, value), `the value is ${value}`);
    demand(agrees(saved.distances ?? distances, distances), 'the listed distances are wrong');
    const weights = matchings.map((matching) => matchingWeight(graph, matching));
    demand(agrees(saved.weights ?? weights, weights), 'the listed weights are wrong');
  });

  const upperBound = saved.upperBound ?? Infinity;
  claims.check(`The status is ${saved.status}`, 'it agrees with the value and the bound', () => {
    demand(typeof upperBound === 'number', 'the bound is not a number');
    demand(reaches(upperBound, value), `the value ${value} is above the bound ${upperBound}`);
    const meets = reaches(value, upperBound);
    demand(meets === (saved.status === 'optimal'), `the value is ${value} and the bound ${upperBound}`);
  });

  const proven = provenBound(naming, problem, matchings, saved, claims);
  const addBoundClaim = (claim: string, isProven: boolean) => {
    const rest =
      proven === Infinity ? SEARCH : `the edge prices prove at most ${proven}; below that ${SEARCH}`;
    claims.add(claim, isProven ? 'confirmed' : 'unconfirmed', isProven ? 'the edge prices prove it' : rest);
  };
  if (reaches(upperBound, value) && upperBound < Infinity) {
    addBoundClaim(`No value is above ${upperBound}`, reaches(upperBound, proven));
  }
  if (saved.distinctMatchings !== undefined) {
    const claim = `There are only ${saved.distinctMatchings} distinct matchings`;
    const shown = new Set(matchings.map(String)).size;
    if (shown <= saved.distinctMatchings) claims.add(claim, 'unconfirmed', SEARCH);
    else claims.add(claim, 'rejected', `the result itself holds ${shown}`);
  }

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
    else addBoundClaim(answer, !reaches(proven, k));
  }
}

function admitted(naming: Naming<unknown>, problem: Problem, saved: Solved<unknown>): Matching[] {
  const { graph, count, kind } = problem;
  demand(saved.matchings.length === count, `there are ${saved.matchings.length}`);
  const admission = new Admission(problem);
  const largest = kind === 'any' ? 0 : certifiedCheapest(graph, kind, new Int8Array(graph.edgeCount)).length;
  const best = admission.weights?.best;
  demand(saved.bestWeight === undefined || agrees(saved.bestWeight, best), `the best weight is ${best}`);
  return saved.matchings.map((pairs, index) => {
    const matching = naming.matchingOf(pairs);
    const objection = admission.objection(matching);
    demand(objection === undefined && matching.length >= largest, `matching ${index + 1} ${objection}`);
    return matching;
  });
}

function provenBound(
  naming: Naming<unknown>,
  problem: Problem,
  matchings: readonly Matching[],
  { certificate }: Solved<unknown>,
  claims: ClaimList,
): number {
  if (!certificate) return Infinity;
  const bound = claims.check('The edge prices give a bound', 'recomputed by certified matching calls', () => {
    const gains = EdgeGains.of(problem);
    demand(gains !== undefined, 'prices do not bound this measure');
    return boundFromPrices(naming, problem, gains, matchings, certificate);
  });
  return bound ?? Infinity;
}
