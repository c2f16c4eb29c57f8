import type { Progress, Run } from '@divmatch/diversity';
import type { Findings } from './findings.js';
import { accountFor, type Ledger } from './ledger.js';
import type { Method } from './method.js';
import { RunningTotal } from './running-total.js';
import type { TeamMember } from './team.js';
import { Turns, workOf, type Contender } from './turns.js';

/** The totals over some pieces, and the name of the method at work. */
export type Standing = Omit<Progress, 'seconds'>;

export interface PortfolioOptions {
  readonly run: Run;
  readonly methods: readonly Method[];
  /** Gets what each method costs and finds. */
  readonly ledger: Ledger;
  /** Where other threads work on one of the pieces too. */
  readonly member?: TeamMember | undefined;
  /** Hears of each better value or bound. */
  readonly onChange?: ((standing: Standing) => void) | undefined;
}

/** Runs methods on some pieces, on one thread, from whatever is known of them. */
export class Portfolio {
  private readonly values: RunningTotal;
  private readonly bounds: RunningTotal;
  private phase = 'splitting';

  constructor(
    private readonly ofPieces: readonly Findings[],
    private readonly options: PortfolioOptions,
  ) {
    this.values = new RunningTotal(ofPieces.map(({ value }) => value));
    this.bounds = new RunningTotal(ofPieces.map(({ upperBound }) => upperBound));
    ofPieces.forEach((findings, index) => {
      findings.onChange = () => {
        this.values.set(index, findings.value);
        this.bounds.set(index, findings.upperBound);
        options.onChange?.(this.standing);
      };
    });
  }

  get standing(): Standing {
    return { phase: this.phase, value: this.values.total, upperBound: this.bounds.total };
  }

  /** Until all gaps are closed, no method has anything left to try, or the run stops. */
  async solve(): Promise<void> {
    await this.steps(Infinity).next();
  }

  /**
   * Goes over the open pieces, small ones first, with a doubling allowance of work for each unit of gap. Pauses
   * after each `stretch` of work, and at the end.
   */
  private async *steps(stretch: number): AsyncGenerator<number, void> {
    const { run, member } = this.options;
    let open = this.ofPieces
      .filter(({ gap }) => gap > 0)
      .sort((first, second) => first.piece.graph.edgeCount - second.piece.graph.edgeCount)
      .map((findings) => new Turns(findings));
    const sumOf = (term: (findings: Findings) => number) =>
      open.reduce((sum, { findings }) => sum + term(findings), 0);
    let allowance = sumOf(({ piece }) => piece.callWork) / sumOf(({ gap }) => gap) || Infinity;
    let sincePause = 0;
    for (let round = 0; open.length > 0; round++, allowance *= 2) {
      const stillOpen: Turns[] = [];
      for (const turns of open) {
        if (!(await run.proceed())) return yield 0;
        if (round === 0) await this.enter(turns);
        let next = turns.next();
        for (; next && turns.spent + workOf(next) <= allowance * turns.findings.gap; next = turns.next()) {
          if ((sincePause += workOf(next)) >= stretch) {
            yield sincePause;
            sincePause = 0;
          }
          member?.beforeStep(workOf(next));
          if (!(await run.proceed())) return yield 0;
          // Another thread may have closed the gap meanwhile.
          if (turns.findings.gap > 0) await this.takeTurn(turns, next);
        }
        if (next) stillOpen.push(turns);
      }
      open = stillOpen;
    }
    yield 0;
  }

  private enter(turns: Turns): Promise<void> {
    const { run, methods, ledger, member } = this.options;
    const { findings } = turns;
    const { piece } = findings;
    return turns.enter(
      methods,
      (name) => ({
        piece,
        findings,
        run,
        subproblem: ({ ofPieces }) =>
          // Taking in costs a pass for each solution.
          new Portfolio(ofPieces, { run, methods, ledger: accountFor(ledger, name).inner }).steps(
            piece.count * piece.callWork,
          ),
      }),
      member?.findings === findings ? member.handicapOf : undefined,
    );
  }

  private async takeTurn(turns: Turns, contender: Contender): Promise<void> {
    const { findings } = turns;
    const { value, upperBound } = findings;
    const account = accountFor(this.options.ledger, (this.phase = contender.name));
    const started = performance.now();
    await turns.take(contender);
    account.steps++;
    account.seconds += (performance.now() - started) / 1000;
    account.betterValues += Number(findings.value > value);
    account.lowerBounds += Number(findings.upperBound < upperBound);
    account.closedPieces += Number(findings.gap === 0);
  }
}
