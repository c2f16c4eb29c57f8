import { distanceBetween, type Matching, type Run } from '@divmatch/diversity';
import type { Incumbent } from './incumbent.js';

/** What one call of a measure costs in steps, besides one for each edge. */
const DISTANCE_EFFORT = 20;
const STEPS_BETWEEN_CHECKS = 5000;
const DISTANCES_BETWEEN_CHECKS = 16;
const MOST_KEPT_DISTANCES = 2 ** 25;

/** The candidates for one place of the choice, ascending. */
interface Level {
  readonly candidates: Int32Array;
  /** For each candidate, the sum or the least of its distances to the given and the chosen matchings. */
  readonly scores: Float64Array;
  /** The objective over the matchings chosen so far. */
  readonly value: number;
  next: number;
}

/**
 * Branch and bound over the choices from a list of all admitted matchings. It assumes nothing of the measure.
 * Indices never fall along a choice. Under `min` they rise, since a repeat gives 0, and a candidate goes once
 * it is no farther from a chosen matching than the best value: a search for a clique.
 */
export class Choice {
  private readonly levels: Level[] = [];
  private readonly rows: (Float64Array | undefined)[] = [];
  private keptDistances = 0;
  private effort = 0;
  /** The greatest distance among the matchings from each index on. The root runs downwards, and so learns it. */
  private readonly widest: Float64Array;
  private readonly chosen: number[] = [];
  private readonly isSum: boolean;
  private readonly givenScores: Float64Array;
  private root: number;

  constructor(
    private readonly matchings: readonly Matching[],
    private readonly incumbent: Incumbent,
    private readonly run: Run,
  ) {
    this.isSum = incumbent.problem.objective === 'sum';
    this.root = matchings.length;
    this.widest = new Float64Array(matchings.length + 1);
    this.givenScores = new Float64Array(matchings.length);
  }

  /** Goes on for about `effort` steps. At the end of the search the incumbent's value becomes its bound. */
  async advance(effort: number): Promise<void> {
    const { incumbent, levels, run } = this;
    this.effort = effort;
    for (let nextCheck = effort; this.effort > 0 && !incumbent.isSettled;) {
      if (this.effort <= nextCheck) {
        if (!(await run.proceed())) return;
        nextCheck = this.effort - STEPS_BETWEEN_CHECKS;
      }
      if (levels.length > 0) this.branch(levels[levels.length - 1]);
      else if (this.root > 0) this.openRoot(--this.root);
      // A stop may have cut a branch short.
      else if (run.shouldStop()) return;
      else incumbent.offerBound('enumeration', incumbent.value);
    }
  }

  private combine(first: number, second: number): number {
    return this.isSum ? first + second : Math.min(first, second);
  }

  private distance(first: Matching, second: Matching): number {
    this.effort -= DISTANCE_EFFORT + first.length + second.length;
    return distanceBetween(this.incumbent.problem, first, second);
  }

  /** The distances from a matching to itself and to each later one; undefined where the run stopped. */
  private row(index: number): Float64Array | undefined {
    const { matchings } = this;
    let row = this.rows[index];
    if (row) return row;
    row = new Float64Array(matchings.length - index);
    for (let step = 1; step < row.length; step++) {
      if (step % DISTANCES_BETWEEN_CHECKS === 0 && this.run.shouldStop()) return undefined;
      row[step] = this.distance(matchings[index], matchings[index + step]);
    }
    this.keptDistances += row.length;
    if (this.incumbent.problem.count > 2 && this.keptDistances < MOST_KEPT_DISTANCES) this.rows[index] = row;
    return row;
  }

  private openRoot(root: number): void {
    const { matchings, givenScores, widest } = this;
    const { from, count } = this.incumbent.problem;
    const neutral = this.isSum ? 0 : Infinity;
    givenScores[root] = from.reduce(
      (score, given) => this.combine(score, this.distance(matchings[root], given)),
      neutral,
    );
    if (count === 1) return this.incumbent.offer('enumeration', [matchings[root]], givenScores[root]);
    const row = this.row(root);
    if (!row) return;
    widest[root] = row.reduce((most, distance) => Math.max(most, distance), widest[root + 1]);
    const candidates = Int32Array.from(row, (_, step) => root + step);
    this.descend({ candidates, scores: givenScores.subarray(root), value: neutral, next: 0 }, 0, row);
  }

  private branch(level: Level): void {
    const place = level.next++;
    if (place < level.candidates.length) this.descend(level, place);
    else this.levels.pop();
  }

  /** Chooses the candidate at `place`, and opens the next level unless the choice is complete or hopeless. */
  private descend(level: Level, place: number, knownRow?: Float64Array): void {
    const { incumbent, chosen, isSum } = this;
    const index = level.candidates[place];
    const value = this.combine(level.value, level.scores[place]);
    chosen.length = this.levels.length;
    const left = incumbent.problem.count - chosen.push(index);
    this.effort -= 5;
    if (!isSum && value <= incumbent.value) return;
    if (left === 0) {
      if (value > incumbent.value)
        incumbent.offer(
          'enumeration',
          chosen.map((each) => this.matchings[each]),
          value,
        );
      return;
    }
    const row = knownRow ?? this.row(index);
    if (!row) return;
    const candidates = new Int32Array(level.candidates.length - place);
    const scores = new Float64Array(candidates.length);
    let size = 0;
    let bestScore = 0;
    for (let other = place; other < level.candidates.length; other++) {
      const score = this.combine(level.scores[other], row[level.candidates[other] - index]);
      if (!isSum && score <= incumbent.value) continue;
      candidates[size] = level.candidates[other];
      scores[size++] = score;
      bestScore = Math.max(bestScore, score);
    }
    this.effort -= 30 + candidates.length;
    const hasChance = isSum
      ? value + left * (bestScore + ((left - 1) / 2) * this.widest[index]) > incumbent.value
      : size >= left;
    if (hasChance) this.levels.push({ candidates: candidates.subarray(0, size), scores, value, next: 0 });
  }
}
