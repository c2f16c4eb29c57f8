import type { Findings } from './findings.js';
import type { Method, Pause, Task } from './method.js';

/** In calls of the oracle: the debt that a method starts with, for each one before it in the list. */
const HEAD_START = 3;
/** A step that leaves a fraction of the gap leaves that fraction, to this power, of its method's debt. */
const FORGIVENESS = 16;
/** A favoured method gets so many times the work of another. */
const FAVOR = 6;

/** A method at work on a piece. */
export interface Contender {
  readonly name: string;
  readonly steps: ReturnType<Method['steps']>;
  /** How many times its work counts. */
  readonly handicap: number;
  pause: Pause;
  /** The work that it has had, less what its successes have paid off. */
  debt: number;
}

/**
 * Whose turn it is on one piece: that of the method whose debt will be the least after its next step. So methods
 * join in the order of their list, cheap steps come before dear ones, a method that narrows the gap goes on, and
 * the others get their turns once it slows down. Only counted work decides, so runs repeat.
 */
export class Turns {
  /** The work that the piece has had. */
  spent = 0;
  private contenders: Contender[] = [];

  constructor(readonly findings: Findings) {}

  /** Takes each method that covers the piece to its first pause. `handicapOf` gets its place among those. */
  async enter(
    methods: readonly Method[],
    taskFor: (name: string) => Omit<Task, 'takeOver'>,
    handicapOf?: (place: number) => number,
  ): Promise<void> {
    const { piece } = this.findings;
    for (const [place, method] of methods.filter((method) => method.covers(piece)).entries()) {
      const takeOver = () => void (this.contenders = [contender]);
      const contender: Contender = {
        name: method.name,
        steps: method.steps({ ...taskFor(method.name), takeOver }),
        handicap: (handicapOf?.(place) ?? 1) / (method.isFavored ? FAVOR : 1),
        pause: 0,
        debt: place * HEAD_START * piece.callWork,
      };
      this.contenders.push(contender);
      await this.resume(contender);
    }
  }

  /** Undefined where the gap is closed, or no method is awake. */
  next(): Contender | undefined {
    if (this.findings.gap === 0) this.contenders = [];
    let next: Contender | undefined;
    let least = Infinity;
    for (const contender of this.contenders) {
      const { pause, debt, handicap } = contender;
      if (typeof pause === 'function' && !pause()) continue;
      const burden = debt + workOf(contender) * handicap;
      if (burden < least) [next, least] = [contender, burden];
    }
    return next;
  }

  async take(contender: Contender): Promise<void> {
    const work = workOf(contender);
    const { gap } = this.findings;
    await this.resume(contender);
    this.spent += work;
    const left = gap < Infinity ? this.findings.gap / gap : 1;
    contender.debt = (contender.debt + work * contender.handicap) * left ** FORGIVENESS;
  }

  private async resume(contender: Contender): Promise<void> {
    const step = await contender.steps.next();
    if (step.done) this.contenders = this.contenders.filter((other) => other !== contender);
    else contender.pause = step.value;
  }
}

export function workOf({ pause }: Contender): number {
  return typeof pause === 'number' ? pause : 0;
}
