import { Run, type Outcome, type Problem, type Progress } from '@divmatch/diversity';
import { comparisonFor } from '@divmatch/diversity/internal';
import type { Eventual } from '@divmatch/graph/internal';
import { divide, type Division } from '../prepare/division.js';
import { withKernel } from '../prepare/kernel.js';
import { countIfTooFew } from './count-admitted.js';
import { deal } from './dealing.js';
import { JoinedFindings } from './findings.js';
import { mergeInto, type Ledger } from './ledger.js';
import type { Method } from './method.js';
import { methods as allMethods } from './methods.js';
import { Portfolio } from './portfolio.js';
import { newSeats, TeamMember } from './team.js';
import { solveElsewhere, type Threads } from './threads.js';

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
    const prices = joined.prices();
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
  const {
    fixedValue,
    problem: { k },
  } = division;
  const joined = new JoinedFindings(division);
  const reaches = comparisonFor(division.problem);
  let isOver = false;
  const signal = {
    get aborted() {
      return isOver || outerRun.aborted;
    },
  };
  const run = new Run({ timeLimit: outerRun.secondsLeft(), seed: outerRun.random.uint32(), signal });
  const { own, lent, team } = deal(joined.ofPieces, threads?.count ?? 0, methods);
  const elsewhere = lent.map((ofPieces) => ({
    value: ofPieces.reduce((sum, { value }) => sum + value, 0),
    upperBound: ofPieces.reduce((sum, { upperBound }) => sum + upperBound, 0),
  }));
  const report = (phase: string): void => {
    const value = elsewhere.reduce((sum, share) => sum + share.value, fixedValue + portfolio.values.total);
    const upperBound = elsewhere.reduce(
      (sum, share) => sum + share.upperBound,
      fixedValue + portfolio.bounds.total,
    );
    isOver ||= k !== undefined && (reaches(value, k) || !reaches(upperBound, k));
    outerRun.report({ phase, value, upperBound });
  };
  const [ownSeat, ...seats] = team ? newSeats(team.size) : [];
  const member = team && new TeamMember(team.findings, ownSeat);
  const portfolio = new Portfolio(own, { run, methods, ledger, member, onChange: report });
  let isOwnDone = false;
  const helping = {
    get aborted() {
      return run.aborted || isOwnDone || team?.findings.gap === 0;
    },
  };
  const lendOut = (threads: Threads) => {
    const lending = { run, methods, ledger, threads };
    const alone = lent.map((ofPieces, index) => {
      const onProgress = (progress: Progress) => {
        elsewhere[index] = progress;
        report(progress.phase);
      };
      return solveElsewhere(ofPieces, { ...lending, onProgress });
    });
    return team
      ? [
          ...alone,
          ...seats.map((seat) => solveElsewhere([team.findings], { ...lending, seat, signal: helping })),
        ]
      : alone;
  };
  try {
    report('splitting');
    if (isOver) return joined;
    await Promise.all([
      ...(threads ? lendOut(threads) : []),
      portfolio.solve().then(() => (isOwnDone = true)),
    ]);
    return joined;
  } finally {
    // Where a thread fails, the others stop too.
    isOver = true;
    member?.leave();
  }
}
