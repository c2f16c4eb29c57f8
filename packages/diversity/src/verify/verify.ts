import { InputError } from '@divmatch/graph';
import { checkFor, demand, requireFlag, requireObject, requireOptions } from '@divmatch/graph/internal';
import { ProblemWithCapacities } from '../capacities/problem.js';
import type { CapacityResult } from '../capacities/types.js';
import { checkAllocations } from '../capacities/verify.js';
import { namingFor, type GraphInput } from '../graph-input.js';
import { matchingWeight, type Naming } from '../matching.js';
import type { AttributeTable } from '../measures/attributes.js';
import { builtInMeasures } from '../measures/built-in.js';
import type { Measure, OwnMeasure } from '../measures/measure.js';
import { defineProblem, type Problem } from '../problem.js';
import type { Claim, MatchResult, Verification } from '../result.js';
import { certifiedAdmission, certifiedSize } from './certified-call.js';
import { ClaimList } from './claims.js';
import { checkRanking } from './ranking.js';
import { asSavedResult } from './saved-result.js';
import { checkSolved, isWeightOf } from './solved.js';
import { checkWitness } from './witness.js';

export interface VerifyOptions<Given extends OwnMeasure = Measure> {
  /** Needed for a result under a user's own measure. */
  readonly measure?: Given | undefined;
  /** Those that `solve` was given for that measure. */
  readonly attributes?: AttributeTable | undefined;
  /** What `solve` wrote to its option `proof`: the whole text, or its lines, which are read one at a time. */
  readonly proof?: string | Iterable<string> | undefined;
  /** Whether a claim that stays unconfirmed makes the result invalid. */
  readonly strict?: boolean | undefined;
}

const requireProof = checkFor<Iterable<string>>(
  'its text, or its lines',
  (proof) => proof[Symbol.iterator] && !ArrayBuffer.isView(proof),
);

/**
 * Re-checks a saved result of `solve` or `match` against its graph, claim by claim.
 * Throws an InputError where `result` is no such result at all.
 */
export function verify(
  graph: GraphInput,
  result: unknown,
  options: VerifyOptions<OwnMeasure> = {},
): Verification {
  requireOptions('verify', options, { measure: requireObject, proof: requireProof, strict: requireFlag }, [
    'attributes',
  ]);
  const { measure, attributes, proof, strict } = options;
  const saved = asSavedResult(result);
  const kind = saved.status === 'infeasible' ? 'perfect' : saved.problem.kind;
  const naming = namingFor(graph, { ...saved.problem, kind, measure });
  const claims = new ClaimList();
  if ('capacities' in saved.problem) {
    const result = saved as unknown as CapacityResult<unknown>;
    const asked = { ...result.problem, measure: measureFor(result.problem.measure, measure), attributes };
    checkAllocations(new ProblemWithCapacities(naming, asked), result, claims);
  } else if (saved.status === 'infeasible') {
    claims.check('There is no perfect matching', "the witness breaks Tutte's condition", () => {
      demand(
        (saved.problem.kind ?? 'perfect') === 'perfect',
        `kind ${saved.problem.kind} always has a matching`,
      );
      demand(!('answer' in saved) || saved.answer === 'no', 'without a matching, the answer must be no');
      checkWitness(naming, saved.witness);
    });
  } else if ('matchings' in saved) {
    const asked = { ...saved.problem, count: saved.problem.count ?? saved.matchings.length };
    checkSolved(
      naming,
      defineProblem(naming, { ...asked, measure: measureFor(asked.measure, measure), attributes }),
      saved,
      claims,
      proof,
    );
  } else {
    checkMatch(naming, defineProblem(naming, saved.problem), saved, claims);
  }
  const passes = ({ verdict }: Claim) => verdict === 'confirmed' || (verdict === 'unconfirmed' && !strict);
  return { valid: claims.claims.every(passes), claims: claims.claims };
}

function measureFor(named: string, given: OwnMeasure | undefined): OwnMeasure | string {
  if (given?.name === named) return given;
  if (!given && (named === undefined || builtInMeasures.some(({ name }) => name === named))) return named;
  if (!given)
    throw new InputError(`the result is for your own measure "${named}", so verify needs that measure too`);
  throw new InputError(`the result is for the measure "${named}", not "${given.name}"`);
}

function checkMatch(
  naming: Naming<unknown>,
  problem: Problem,
  saved: MatchResult<unknown> & { status: 'optimal' },
  claims: ClaimList,
): void {
  const { graph, kind, prefer } = problem;
  const statement = `The pairs are a matching of size ${saved.size} and weight ${saved.weight}`;
  const matching = claims.check(statement, 'checked against the graph', () => {
    const edges = naming.matchingOf(saved.pairs);
    demand(edges.length === saved.size, `the size is ${edges.length}`);
    demand(isWeightOf(graph, edges, saved.weight), `the weight is ${matchingWeight(graph, edges)}`);
    return edges;
  });
  if (!matching) return;
  claims.check(`No matching of kind ${kind} is better`, 'compared with a certified optimum', () => {
    const admission = certifiedAdmission({ ...problem, within: 0 });
    const size = admission.size ?? (prefer ? matching.length : certifiedSize(graph));
    demand(matching.length === size, `the size should be ${size}`);
    demand(admission.objection(matching) === undefined, `the best weight is ${admission.weights?.best}`);
  });
  if (saved.ranking !== undefined) checkRanking(naming, problem, saved.ranking, matching, claims);
}
