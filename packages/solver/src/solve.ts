import {
  Admission,
  defineProblem,
  reportOutcome,
  Run,
  saveProblem,
  type Capacities,
  type CapacityResult,
  type GraphInput,
  type Measure,
  type Outcome,
  type OwnMeasure,
  type Problem,
  type ProblemOptions,
  type RunOptions,
  type SolveResult,
  type VertexOf,
} from '@divmatch/diversity';
import { namingFor, ProblemWithCapacities, RUN_OPTIONS } from '@divmatch/diversity/internal';
import { InputError, type GraphLike } from '@divmatch/graph';
import { andThen, checkFor, requireFlag, requireNumber, requireOptions } from '@divmatch/graph/internal';
import type { Eventual } from '@divmatch/graph/internal';
import type { MatchingKind } from '@divmatch/matching';
import { solveWithCapacities } from './capacities/solve-with-capacities.js';
import type { Ledger } from './portfolio/ledger.js';
import { solveAuto, type AutoOptions } from './portfolio/solve-auto.js';
import { findObstacle } from './prepare/infeasibility.js';
import { paperAlgorithms, type PaperOptions } from './paper/index.js';
import { betterOf, withTimeLeft, type Relay } from './portfolio/relay.js';
import type { Threads } from './portfolio/threads.js';
import type { ResultFor } from './result-for.js';

export interface SolveOptions<Vertex = number, Given extends OwnMeasure = Measure>
  extends ProblemOptions<Vertex, Given>, RunOptions {
  /** One of `algorithmNames`: `auto` by default. Another runs as named, or refuses the problem. */
  readonly algorithm?: string | undefined;
  /** For `color-coding`: the greatest chance of a wrong `probably-no`; 1e-6 by default. */
  readonly errorProbability?: number | undefined;
  /** Adds `methods` to the result: what each method of `auto` cost and found. */
  readonly explain?: boolean | undefined;
  /** More threads for a large graph, under a built-in measure or one that is a sum over edges. */
  readonly threads?: Threads | undefined;
  /** Gets a proof of the result's bound for `verify`, a few whole lines at a time. Proving has a time limit of its own, as long again. */
  readonly proof?: ((text: string) => void) | undefined;
}

export interface CapacitySolveOptions<Vertex = number> extends Omit<
  SolveOptions<Vertex, OwnMeasure>,
  'proof'
> {
  /** Limits that let a vertex be in several pairs. With them, `count` may be 1. */
  readonly capacities: Capacities<Vertex>;
}

type AnyOptions = SolveOptions<string | number, OwnMeasure> & Partial<CapacitySolveOptions<string | number>>;
type AnyResult = SolveResult<string | number> | CapacityResult<string | number>;

const OPTION_CHECKS = {
  ...RUN_OPTIONS,
  errorProbability: requireNumber,
  explain: requireFlag,
  threads: checkFor<Threads>('{ count, solveShare }', (threads) => typeof threads.solveShare === 'function'),
  proof: checkFor(
    'a function that takes the text, such as (text) => parts.push(text)',
    (proof) => typeof proof === 'function',
  ),
};

/** These are checked as the problem is defined. */
const PROBLEM_OPTIONS = Object.keys({
  count: 0,
  kind: 0,
  measure: 0,
  attributes: 0,
  objective: 0,
  prefer: 0,
  within: 0,
  k: 0,
  from: 0,
  algorithm: 0,
  capacities: 0,
} satisfies Record<Exclude<keyof AnyOptions, keyof typeof OPTION_CHECKS>, 0>);

/** On a smaller graph, the final check is not felt after the time limit. */
const LEAST_EDGES_ADMITTED_EARLY = 1000;

type Algorithm = (problem: Problem, run: Run, options: PaperOptions & AutoOptions) => Eventual<Outcome>;

const algorithms = new Map<string, Algorithm>([['auto', solveAuto], ...Object.entries(paperAlgorithms)]);

export const algorithmNames: readonly string[] = [...algorithms.keys()];

/**
 * The most diverse matchings that can be found in the time limit, with a proven bound on the best possible.
 * The result is checked before it is returned. Rejects with an InputError on a bad graph or option.
 */
export function solve<Input extends GraphInput>(
  graph: Input,
  options: CapacitySolveOptions<string | number>,
): Promise<CapacityResult<VertexOf<Input>>>;
export function solve<Input extends GraphInput, Kind extends MatchingKind | undefined = 'maximum'>(
  graph: Input,
  options?: SolveOptions<string | number, OwnMeasure> & { readonly kind?: Kind },
): Promise<ResultFor<Kind, SolveResult<VertexOf<Input>>>>;
/** Stays last, so that `ReturnType<typeof solve>` is a `SolveResult` of numbers. */
export function solve(graph: GraphLike, options?: SolveOptions): Promise<SolveResult>;
export async function solve(input: GraphInput, options: AnyOptions = {}): Promise<AnyResult> {
  return solveInRelay(input, requireOptions('solve', options, OPTION_CHECKS, PROBLEM_OPTIONS));
}

/** `solve` for options that are known to be spelt right. With `relay`, it may go on from an earlier run. */
export function solveInRelay(input: GraphInput, options: AnyOptions, relay?: Relay): Eventual<AnyResult> {
  const run = new Run(relay?.earlier ? withTimeLeft(options, relay.earlier.started) : options);
  const { algorithm = 'auto' } = options;
  const runAlgorithm = algorithms.get(algorithm);
  if (!runAlgorithm) {
    throw new InputError(
      `algorithm must be one of ${algorithmNames.join(', ')}, not ${JSON.stringify(algorithm)}`,
    );
  }
  const naming = namingFor(input, options);
  const ledger: Ledger | undefined = options.explain && algorithm === 'auto' ? [] : undefined;
  const explained = (result: AnyResult) =>
    ledger && result.status !== 'infeasible' ? { ...result, methods: ledger } : result;
  const { capacities, errorProbability, threads, proof } = options;
  if (capacities !== undefined) {
    if (algorithm !== 'auto')
      throw new InputError(`the algorithm ${algorithm} does not take capacities; use auto`);
    if (proof)
      throw new InputError('with capacities there is no separate proof: the result holds its certificate');
    const asked = new ProblemWithCapacities(naming, { ...options, capacities });
    return solveWithCapacities(asked, run, { ledger }).then(explained);
  }
  const problem = defineProblem(naming, options);
  const obstacle = problem.kind === 'perfect' && findObstacle(naming);
  if (obstacle) {
    return {
      schemaVersion: 1,
      status: 'infeasible',
      ...(problem.k !== undefined && { answer: 'no' }),
      ...obstacle,
      matchings: [],
      problem: saveProblem(naming, problem),
    };
  }
  // The final check needs this. Found now, it counts within the time limit.
  if (problem.graph.edgeCount >= LEAST_EDGES_ADMITTED_EARLY) Admission.of(problem);
  const nameOf = (vertex: number) => naming.nameOf(vertex);
  const report = (outcome: Outcome) => explained(reportOutcome(naming, problem, outcome, { algorithm, run }));
  return andThen(runAlgorithm(problem, run, { errorProbability, nameOf, threads, ledger }), (found) => {
    const outcome = relay?.earlier ? betterOf(problem, found, relay.earlier.outcome) : found;
    if (relay) relay.outcome = outcome;
    if (!proof) return report(outcome);
    return import('./proof/prove.js')
      .then(({ prove }) => prove(naming, problem, outcome, proof, new Run(options)))
      .then(report);
  });
}
