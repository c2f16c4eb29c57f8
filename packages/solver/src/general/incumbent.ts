import { objectiveValue, reaches, type Matching, type Problem, type Run } from '@divmatch/diversity';

/** The best admitted matchings so far, and the least proven bound. */
export class Incumbent {
  matchings: readonly Matching[];
  value: number;
  upperBound = Infinity;

  constructor(
    readonly problem: Problem,
    start: Matching,
    private readonly run: Run,
  ) {
    this.matchings = Array.from({ length: problem.count }, () => start);
    // Equal matchings are 0 apart, so only the distances to the given ones need asking for.
    const single = problem.from.length > 0 ? objectiveValue({ ...problem, count: 1 }, [start]) : 0;
    this.value = problem.objective === 'sum' ? problem.count * single : problem.count > 1 ? 0 : single;
  }

  /** Whether the optimum is proven, or `k` is decided. */
  get isSettled(): boolean {
    const { k } = this.problem;
    if (reaches(this.value, this.upperBound)) return true;
    return k !== undefined && (reaches(this.value, k) || !reaches(this.upperBound, k));
  }

  offer(
    phase: string,
    matchings: readonly Matching[],
    value = objectiveValue(this.problem, matchings),
  ): void {
    // At 0 some matchings are equal, but the offered ones may be nearer to being distinct.
    if (value === 0 && this.value === 0 && variety(matchings) >= variety(this.matchings))
      this.matchings = [...matchings];
    if (value <= this.value) return;
    this.matchings = [...matchings];
    this.value = value;
    this.run.report({ phase, value, upperBound: this.upperBound });
  }

  offerBound(phase: string, upperBound: number): void {
    if (upperBound >= this.upperBound) return;
    this.upperBound = upperBound;
    this.run.report({ phase, value: this.value, upperBound });
  }
}

/** About how many of the matchings differ, going by a hash of each. */
function variety(matchings: readonly Matching[]): number {
  const hashOf = (matching: Matching) => matching.reduce((hash, edge) => (Math.imul(hash, 31) + edge) | 0, 1);
  return new Set(Array.from(new Set(matchings), hashOf)).size;
}
