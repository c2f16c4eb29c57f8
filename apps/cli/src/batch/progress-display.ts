import type { Progress } from '@divmatch/diversity';
import { canShowProgress, clearProgress, showProgress } from '../frame/terminal.js';

const MILLISECONDS_BETWEEN_TICKS = 200;

/** On a terminal: value, bound and time for one graph; the count of answers for many. */
export class ProgressDisplay {
  readonly onProgress: ((progress: Progress) => void) | undefined;
  private readonly started = performance.now();
  private readonly timer: NodeJS.Timeout | undefined;
  private latest: Progress | undefined;
  private answerCount = 0;

  constructor(private readonly isSingle: boolean) {
    if (!canShowProgress) return;
    this.timer = setInterval(() => this.show(), MILLISECONDS_BETWEEN_TICKS);
    this.onProgress = (progress) => {
      this.latest = progress;
      this.show();
    };
  }

  countAnswer(): void {
    this.answerCount++;
    this.latest = undefined;
  }

  close(): void {
    clearInterval(this.timer);
    clearProgress();
  }

  private show(): void {
    const parts = [`${((performance.now() - this.started) / 1000).toFixed(1)} s`];
    if (!this.isSingle) parts.push(`${this.answerCount} graphs answered`);
    if (this.latest) {
      const { value, upperBound, trials, phase } = this.latest;
      const rounded = (number: number) => Number(number.toPrecision(10));
      if (Number.isFinite(value)) parts.push(`best ${rounded(value)}`);
      if (Number.isFinite(upperBound)) parts.push(`at most ${rounded(upperBound)}`);
      if (trials !== undefined) parts.push(`${trials} trials`);
      parts.push(phase);
    }
    showProgress(parts.join(', '));
  }
}
