import type { Run } from '@divmatch/diversity';

const STEPS_BETWEEN_CHECKS = 500_000;

/** Counts elementary steps, so that where a method gives up does not depend on the machine's speed. */
export class Allowance {
  private spent = 0;
  private nextCheck: number;
  private stopped = false;

  constructor(
    private readonly steps: number,
    readonly run: Run,
  ) {
    this.nextCheck = Math.min(steps, STEPS_BETWEEN_CHECKS);
  }

  get left(): number {
    return this.stopped ? 0 : Math.max(0, this.steps - this.spent);
  }

  /** Returns true when `proceed` is due. */
  spend(steps: number): boolean {
    this.spent += steps;
    return this.spent >= this.nextCheck;
  }

  /** Whether both steps and time remain. */
  async proceed(): Promise<boolean> {
    this.stopped = this.left === 0 || !(await this.run.proceed());
    if (!this.stopped) this.nextCheck = Math.min(this.steps, this.spent + STEPS_BETWEEN_CHECKS);
    return !this.stopped;
  }
}
