import type { Matching } from '@divmatch/diversity';
import type { Allowance } from './allowance.js';
import { sharedEdges, type CoverModel, type CoverPair, type Finding } from './cover-model.js';
import { decompose, type Decomposed } from './decomposition.js';
import { MAX_WIDTH, solveByTables } from './dynamic-program.js';
import { contract, MAX_NARROWED_WIDTH, narrow, remove, statesAbove, type Simplify } from './narrowing.js';
import { distantEdges, edgeSlack } from './slack.js';

const FIRST_WIDTH = 6;
/** Below so many states for each option, the exact tables cost less than narrowing would. */
const DIRECT_STATES_PER_OPTION = 1000;
const SLACK_STEPS_PER_OPTION = 200;

/**
 * The dynamic program at growing widths. At each, a relaxation gives a bound and then a restriction gives a
 * pair, until the width is the model's own and the tables are exact. It keeps its place between allowances.
 */
export class Ladder {
  /** Whether nothing is left to try. */
  isFinished = false;
  private whole: Decomposed | 'too wide' | undefined;
  private width = FIRST_WIDTH;
  /** The relaxation's pair at this width, once there is one. The restriction keeps its edges. */
  private guide: readonly Matching[] | undefined;

  constructor(private readonly model: CoverModel) {}

  /** One step. A step that the allowance cuts short finds nothing, and is taken anew the next time. */
  async climb(best: CoverPair, allowance: Allowance): Promise<Finding | undefined> {
    const { model, whole, guide } = this;
    if (!whole) {
      const decomposition = await decompose(model, MAX_NARROWED_WIDTH, allowance);
      if (decomposition) this.whole = { model, decomposition };
      else if (allowance.left > 0) this.whole = 'too wide';
      return undefined;
    }
    if (whole !== 'too wide' && this.isWithinReach(whole)) {
      const finding = await this.solve(whole, best.overlap, allowance);
      if (finding) this.isFinished = true;
      return finding;
    }
    if (!guide) {
      const relaxed = await this.solve(
        await this.narrowed(contract, best, [], allowance),
        best.overlap,
        allowance,
      );
      if (!relaxed) return undefined;
      this.guide = relaxed.pair?.matchings ?? [];
      return { lowerBound: relaxed.lowerBound };
    }
    const narrowed = await this.narrowed(remove, best, [...best.matchings, ...guide], allowance);
    const restricted = await this.solve(narrowed, best.overlap, allowance);
    if (!restricted) return undefined;
    this.guide = undefined;
    this.isFinished = ++this.width > MAX_WIDTH;
    return { lowerBound: 0, pair: restricted.pair };
  }

  private isWithinReach({ model, decomposition }: Decomposed): boolean {
    const states = statesAbove(decomposition, 0);
    return decomposition.width <= this.width || states <= DIRECT_STATES_PER_OPTION * model.options.length;
  }

  /** Where the width or the memory stands in the way, it would at every later step too. */
  private async solve(
    decomposed: Decomposed | undefined,
    cutoff: number,
    allowance: Allowance,
  ): Promise<Finding | undefined> {
    const fits = decomposed && decomposed.decomposition.width <= MAX_WIDTH;
    const finding = fits ? await solveByTables(decomposed, { cutoff }, allowance) : undefined;
    if (!finding && allowance.left > 0) this.isFinished = true;
    return finding;
  }

  /** A model that is too wide as a whole first loses all edges far from those that `best` shares. */
  private async narrowed(
    simplify: Simplify,
    best: CoverPair,
    kept: readonly Matching[],
    allowance: Allowance,
  ): Promise<Decomposed | undefined> {
    const { width } = this;
    if (allowance.spend(SLACK_STEPS_PER_OPTION * this.model.options.length) && !(await allowance.proceed())) {
      return undefined;
    }
    const shared = sharedEdges(best.matchings);
    const slack = edgeSlack(this.model, shared, allowance.run.random);
    for (const matching of kept) for (const edge of matching) slack.delete(edge);
    if (typeof this.whole === 'object') return narrow(this.whole, { width, slack, simplify }, allowance);
    const distant = distantEdges(this.model, shared, 1 + 2 * (width - FIRST_WIDTH));
    const model = simplify(
      this.model,
      distant.filter(({ edge }) => slack.has(edge)),
    );
    const decomposition = await decompose(model, MAX_NARROWED_WIDTH, allowance);
    return decomposition && narrow({ model, decomposition }, { width, slack, simplify }, allowance);
  }
}
