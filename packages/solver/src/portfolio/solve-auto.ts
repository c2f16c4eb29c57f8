import { Run, type Outcome, type Problem } from '@divmatch/diversity';
import { comparisonFor } from '@divmatch/diversity/internal';
import type { Eventual } from '@divmatch/graph/internal';
import { divide, type Division } from '../prepare/division.js';
import { withKernel } from '../prepare/kernel.js';
import { countIfTooFew } from './count-admitted.js';
import { JoinedFindings } from './joined-findings.js';
import { mergeInto, type Ledger } from './ledger.js';
import type { Method } from './method.js';
import { methods as allMethods } from './methods.js';
import { Portfolio, type Standing } from './portfolio.js';
import { solveOnThreads, type Threads } from './threads.js';

export interface AutoOptions {
  readonly threads?: Threads | undefined;
  /** All of them by default. */
  readonly methods?: readonly Method[] | undefined;
  /** Gets what each method costs and finds. */
  readonly ledger?: Ledger | undefined;
}

const settlingMethods = allMethods.filter((method) => 'settle' in method);

/** Covers every problem that admits a matching. The bound is Infinity where none is proven. */
export function solveAuto(asked: Problem, run: Run, options: AutoOptions = {}): Eventual<Outcome> {
  const settled = run.shouldStop() ? undefined : settleAtOnce(asked, run, options);
  if (settled) return settled;
  return withKernel(asked, async (problem) => {
    const joined = await solveDivided(divide(problem, run.shouldStop), run, options);
    const upperBound = joined.upperBound();
    const prices = joined.certificate();
    const isCertified =
      (problem.measure.edgeWeight || problem.measure.ceiling) && prices.prices.every(Number.isSafeInteger);
    const restsOn = joined.restsOn();
    return {
      matchings: joined.matchings(),
      upperBound,
      prices: isCertified ? prices : undefined,
      boundRestsOn: restsOn === 'certificate' && !isCertified ? 'search' : restsOn,
      distinctMatchings: countIfTooFew(joined, run),
    };
  });
}

function settleAtOnce(problem: Problem, run: Run, { methods, ledger }: AutoOptions): Outcome | undefined {
  const started = ledger ? performance.now() : 0;
  for (const method of methods ?? settlingMethods) {
    const outcome = method.settle?.(problem);
    if (!outcome) continue;
    run.report({ phase: method.name, value: outcome.upperBound, upperBound: outcome.upperBound });
    if (ledger) {
      const seconds = (performance.now() - started) / 1000;
      const counts = { steps: 1, seconds, betterValues: 1, lowerBounds: 1, closedPieces: 1 };
      mergeInto(ledger, [{ name: method.name, ...counts, inner: [] }]);
    }
    return outcome;
  }
  return undefined;
}

/** Runs the portfolio until the optimum is proven, `k` is decided, or the run stops. */
export async function solveDivided(
  division: Division,
  outerRun: Run,
  { threads, methods = allMethods, ledger = [] }: AutoOptions = {},
): Promise<JoinedFindings> {
  const { fixedValue, problem } = division;
  const joined = new JoinedFindings(division);
  const reaches = comparisonFor(problem);
  let isOver = false;
  const signal = {
    get aborted() {
      return isOver || outerRun.aborted;
    },
  };
  const run = new Run({ timeLimit: outerRun.secondsLeft(), seed: outerRun.random.uint32(), signal });
  const onChange = ({ phase, ...ofPieces }: Standing): void => {
    const [value, upperBound] = [fixedValue + ofPieces.value, fixedValue + ofPieces.upperBound];
    isOver ||= problem.k !== undefined && (reaches(value, problem.k) || !reaches(upperBound, problem.k));
    outerRun.report({ phase, value, upperBound });
  };
  const options = { run, methods, ledger, onChange };
  const portfolio = new Portfolio(joined.ofPieces, options);
  onChange(portfolio.standing);
  if (isOver) return joined;
  // Where a thread fails, the others stop too.
  await (threads ? solveOnThreads(joined.ofPieces, threads, options) : portfolio.solve()).finally(
    () => (isOver = true),
  );
  return joined;
}
