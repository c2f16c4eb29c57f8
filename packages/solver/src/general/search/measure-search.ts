import { combineDistances, distanceBetween, type Matching, type Run } from '@divmatch/diversity';
import { MatchingSolver } from '@divmatch/matching';
import { bundlesBetween, toggle } from './alternations.js';
import type { Incumbent } from '../incumbent.js';
import type { Setting } from '../setting.js';

const MOST_BUNDLES = 8;
const COST_RANGE = 2 ** 20;
/** How strongly the engine's costs may lean towards cheap edges. */
const PRESSURE_RANGE = { least: 1e-3, most: 1e4 };

/**
 * Local search for a measure that is no sum over edges. The engine proposes a matching that shares little with the
 * others, and the measure judges it: whole, then by its paths and cycles.
 *
 * Under `min` the search lowers the sum of exp(-distance / temperature). That follows the least distance,
 * but also rewards moving one of several closest pairs apart.
 */
export class MeasureSearch {
  private readonly solver: MatchingSolver;
  private readonly count: number;
  /** The current matchings, then the given ones, and a row of distances for each current one. */
  private all: Matching[] = [];
  private distances: number[][] = [];
  private least = 0;
  private temperature = 1;
  /** The Lagrange multiplier of the budget: raised where a proposal breaks it, and lowered where not. */
  private pressure = 1;
  private readonly surcharges: Float64Array;
  private stalled = 0;
  private knownValue = -1;

  constructor(
    private readonly setting: Setting,
    private readonly incumbent: Incumbent,
    private readonly run: Run,
  ) {
    const { problem, kind, budget } = setting;
    this.solver = new MatchingSolver(problem.graph, { kind });
    this.count = problem.count;
    this.surcharges = budget
      ? relativeTo(budget.costs, budget.reducedCosts)
      : new Float64Array(problem.graph.edgeCount);
  }

  /** Makes up to `moves` moves, of one engine call each. */
  async advance(moves: number): Promise<void> {
    const { incumbent, run } = this;
    if (incumbent.value > this.knownValue && !(await this.restart())) return;
    for (let move = 0; move < moves && !incumbent.isSettled && (await run.proceed()); move++) {
      const before = incumbent.value;
      this.move();
      this.stalled = incumbent.value > before ? 0 : this.stalled + 1;
      this.knownValue = incumbent.value;
    }
  }

  private async restart(): Promise<boolean> {
    const { problem } = this.setting;
    this.knownValue = -1;
    this.all = [...this.incumbent.matchings, ...problem.from];
    this.distances = [];
    for (let index = 0; index < this.count; index++) {
      if (!(await this.run.proceed())) return false;
      this.distances.push(
        this.all.map((other, column) =>
          column < index
            ? this.distances[column][index]
            : column === index
              ? 0
              : distanceBetween(problem, this.all[index], other),
        ),
      );
    }
    this.knownValue = this.incumbent.value;
    return true;
  }

  private move(): void {
    const index = this.survey();
    const proposal = this.propose(index);
    if (proposal) this.adopt(index, proposal);
    this.trade(index);
  }

  private adopt(index: number, proposal: Matching): void {
    const isKick = this.stalled > 0 && this.stalled % (40 * this.count) === 0;
    // A whole proposal may spend the budget badly, so under one its parts are weighed instead.
    if ((isKick || !this.setting.budget) && this.tryChanges([[index, proposal]], isKick)) return;
    for (const edges of this.bundlesTo(index, proposal)) {
      this.tryChanges([[index, toggle(this.all[index], edges)]], isKick);
    }
  }

  /** A trade keeps the use of each edge, but shifts distance between pairs and cost between matchings. */
  private trade(index: number): void {
    const { all, count, run } = this;
    if (count === 1 || run.shouldStop()) return;
    const partner = (index + 1 + run.random.below(count - 1)) % count;
    for (const edges of this.bundlesTo(index, all[partner])) {
      this.tryChanges(
        [index, partner].map((changed) => [changed, toggle(all[changed], edges)]),
        false,
      );
    }
  }

  private bundlesTo(index: number, target: Matching): Matching[] {
    return bundlesBetween(this.setting.problem.graph, this.all[index], target, MOST_BUNDLES, this.run.random);
  }

  private readonly worth = (distance: number): number =>
    this.setting.problem.objective === 'sum'
      ? distance
      : -Math.exp(Math.min(500, (this.least - distance) / this.temperature));

  /** Sets the temperature to about the worth of an edge, and picks the matching to move. */
  private survey(): number {
    const { all, count, distances } = this;
    const { random } = this.run;
    const nearest = distances.map((row, index) =>
      row.reduce(
        (least, distance, column) => (column === index ? least : Math.min(least, distance)),
        Infinity,
      ),
    );
    this.least = Math.min(...nearest);
    this.temperature = ((this.least || Math.max(...distances[0]) || 1) / (2 * all[0].length + 1)) * 1.5;
    const closest = [...nearest.keys()].filter((index) => nearest[index] === this.least);
    return random.below(2) ? closest[random.below(closest.length)] : random.below(count);
  }

  private propose(index: number): Matching | undefined {
    const { all, surcharges } = this;
    const { problem, budget } = this.setting;
    const { random } = this.run;
    const row = this.distances[index];
    const softness = this.temperature * 2 ** (1 + 4 * random.float());
    const nearest = Math.min(...row.toSpliced(index, 1));
    const pulls = row.map((distance, other) => {
      if (other === index) return 0;
      return problem.objective === 'sum' ? 1 : Math.exp((nearest - distance) / softness);
    });
    const totalPull = pulls.reduce((sum, pull) => sum + pull);
    const shares = new Float64Array(surcharges.length);
    all.forEach((matching, other) => matching.forEach((edge) => (shares[edge] += pulls[other] / totalPull)));
    // The shared edges only stand in for the measure, so the proposals range widely.
    const noise = (8 * random.float() ** 3) / Math.sqrt(totalPull) + 0.1 / totalPull;
    const scale = COST_RANGE / (1 + this.pressure);
    const costs = shares.map((share, edge) => {
      const gain = 1 - 2 * share + noise * (random.float() - 0.5);
      return Math.round(scale * (this.pressure * surcharges[edge] - gain));
    });
    if (!this.solver.minimize(costs, { shouldStop: this.run.shouldStop })) return undefined;
    const proposal = this.solver.edges();
    if (budget) {
      const factor = 1 + random.float() ** 2;
      const pressure = budget.admits(proposal) ? this.pressure / factor : this.pressure * factor;
      this.pressure = Math.min(PRESSURE_RANGE.most, Math.max(PRESSURE_RANGE.least, pressure));
    }
    return proposal;
  }

  /** Puts admitted matchings in place, unless that is a loss. */
  private tryChanges(changes: readonly (readonly [number, Matching])[], isForced: boolean): boolean {
    const { problem, budget } = this.setting;
    const { distances, count, worth } = this;
    if (this.run.shouldStop() || (budget && !changes.every(([, matching]) => budget.admits(matching))))
      return false;
    const all = [...this.all];
    for (const [index, matching] of changes) all[index] = matching;
    let gain = 0;
    const rows = changes.map(([index, matching]) =>
      all.map((other, column) => {
        if (column === index) return 0;
        const distance = distanceBetween(problem, matching, other);
        const isCountedTwice = changes.some(([changed]) => changed === column);
        gain += (worth(distance) - worth(distances[index][column])) / (isCountedTwice ? 2 : 1);
        return distance;
      }),
    );
    if (gain < 0 && !isForced) return false;
    changes.forEach(([index, matching], rank) => {
      this.all[index] = matching;
      distances[index] = rows[rank];
      for (let other = 0; other < count; other++) distances[other][index] = rows[rank][other];
    });
    this.incumbent.offer('search', all.slice(0, count), combineDistances(problem.objective, distances));
    return true;
  }
}

/** The values in units of the mean of `sizes`, but never so large that whole costs would lose precision. */
function relativeTo(values: Float64Array, sizes: Float64Array): Float64Array {
  const mean = sizes.reduce((sum, size) => sum + Math.abs(size), 0) / sizes.length;
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = Math.max(mean, largest / 1000) || 1;
  return values.map((value) => value / unit);
}
