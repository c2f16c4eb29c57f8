import type { Graph } from '@divmatch/graph';
import { Allowance } from './allowance.js';
import { sharedEdges, type CoverModel, type CoverPair, type Finding } from './cover-model.js';
import { decompose, type Decomposed } from './decomposition.js';
import { MAX_WIDTH, solveByTables } from './dynamic-program.js';
import { contract, MAX_NARROWED_WIDTH, narrow, remove, statesAbove, type Narrowing } from './narrowing.js';
import { realize } from './realize.js';
import { distantEdges, edgeSlack } from './slack.js';

const FIRST_WIDTH = 4;
/** Below so many states for each option, the exact tables cost less than narrowing would. */
const DIRECT_STATES_PER_OPTION = 1000;
/** The tables of a wider model get this trial, since few states are reached where little overlap is allowed. */
const TRIAL_STEPS_PER_OPTION = 1500;
/** Narrowing decomposes a model again and again, which takes too long on a larger one. */
const MOST_NARROWED_OPTIONS = 50_000;
const SLACK_STEPS_PER_OPTION = 200;
const ENGINE_STEPS_PER_EDGE = 200;
/** A restriction is wide only in a few places, so it can afford more than the relaxation. */
const EXTRA_POLISHING_WIDTH = 2;
/** In edges: how much the places that are solved exactly grow at a time. */
const RADIUS_STEP = 2;

/** A relaxation's pair, and the work of turning it into a true pair as good. */
interface Polishing {
  readonly target: CoverPair;
  pair: CoverPair;
  /** Restrictions that brought no gain. Each widens the next. */
  stalls: number;
}

/**
 * The dynamic program at growing widths. At each, a relaxation gives a bound and a pair to aim for, which
 * restrictions then approach. Once the width is the model's own, the tables are exact.
 * It keeps its place between allowances.
 */
export class Ladder {
  /** Whether nothing is left to try. */
  isFinished = false;
  private whole: Decomposed | 'too wide' | undefined;
  private hadTrial = false;
  private width = FIRST_WIDTH;
  private polishing: Polishing | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly model: CoverModel,
  ) {}

  /** One step. A step that the allowance cuts short finds nothing, and is taken anew the next time. */
  async climb(best: CoverPair, allowance: Allowance): Promise<Finding | undefined> {
    const { model, whole } = this;
    if (!whole) {
      const decomposition = await decompose(model, MAX_NARROWED_WIDTH, allowance);
      if (decomposition) this.whole = { model, decomposition };
      else if (allowance.left > 0) this.whole = 'too wide';
      return undefined;
    }
    if (this.polishing) return this.polish(this.polishing, allowance);
    if (
      whole !== 'too wide' &&
      whole.decomposition.width <= MAX_WIDTH &&
      !this.hadTrial &&
      !this.isWithinReach(whole)
    )
      return this.tryTables(whole, best, allowance);
    if (whole === 'too wide' || !this.isWithinReach(whole)) return this.relax(best, allowance);
    const finding = await solveByTables(whole, { cutoff: best.overlap }, allowance);
    this.isFinished = finding !== undefined || allowance.left > 0;
    return finding;
  }

  private async tryTables(
    whole: Decomposed,
    best: CoverPair,
    allowance: Allowance,
  ): Promise<Finding | undefined> {
    const steps = Math.min(allowance.left, TRIAL_STEPS_PER_OPTION * whole.model.options.length);
    const finding = await solveByTables(whole, { cutoff: best.overlap }, new Allowance(steps, allowance.run));
    allowance.spend(steps);
    this.hadTrial = allowance.left > 0;
    this.isFinished = finding !== undefined;
    return finding;
  }

  private isWithinReach({ model, decomposition }: Decomposed): boolean {
    const isCheap = statesAbove(decomposition, 0) <= DIRECT_STATES_PER_OPTION * model.options.length;
    return decomposition.width <= (isCheap ? MAX_WIDTH : this.width);
  }

  /** A model that is too wide or large as a whole is first contracted everywhere but near the edges that `best` shares. */
  private async relax(best: CoverPair, allowance: Allowance): Promise<Finding | undefined> {
    const { graph, model, whole, width } = this;
    const shared = sharedEdges(best.matchings);
    const slack = edgeSlack(model, shared, allowance.run.random);
    allowance.spend(SLACK_STEPS_PER_OPTION * model.options.length);
    const isWhole = typeof whole === 'object' && model.options.length <= MOST_NARROWED_OPTIONS;
    const distant = () =>
      distantEdges(model, shared, RADIUS_STEP * (1 + width - FIRST_WIDTH)).filter(({ isInner }) => isInner);
    const start = isWhole ? whole : contract(model, distant());
    const relaxed = await solveNarrowed(start, { width, slack, simplify: contract }, best.overlap, allowance);
    // Where the width or the memory stands in the way, it would at every later step too.
    if (!relaxed && allowance.left > 0) this.isFinished = true;
    if (!relaxed?.pair) return relaxed;
    const realized = isWhole ? realize(graph, relaxed.pair.matchings, allowance.run) : undefined;
    allowance.spend(ENGINE_STEPS_PER_EDGE * graph.edgeCount);
    this.polishing = { target: relaxed.pair, pair: realized ?? best, stalls: 0 };
    return { lowerBound: relaxed.lowerBound, pair: realized };
  }

  /** Solves anew around the edges that the pair shares and the target does not; elsewhere only its edges stay. */
  private async polish(polishing: Polishing, allowance: Allowance): Promise<Finding | undefined> {
    const { model } = this;
    const { target, pair, stalls } = polishing;
    const excused = new Set(sharedEdges(target.matchings));
    const suspects = sharedEdges(pair.matchings).filter((edge) => !excused.has(edge));
    const slack = edgeSlack(model, suspects, allowance.run.random);
    allowance.spend(SLACK_STEPS_PER_OPTION * model.options.length);
    const kept = new Set(pair.matchings.flatMap((matching) => [...matching]));
    for (const edge of kept) slack.delete(edge);
    const distant = distantEdges(model, suspects, RADIUS_STEP * (stalls + 1));
    const start = remove(
      model,
      distant.filter(({ edge }) => !kept.has(edge)),
    );
    const narrowing = { width: this.width + EXTRA_POLISHING_WIDTH, slack, simplify: remove };
    const restricted = await solveNarrowed(start, narrowing, pair.overlap + 1, allowance);
    if (!restricted && allowance.left === 0) return undefined;
    polishing.pair = restricted?.pair ?? pair;
    if (polishing.pair.overlap === pair.overlap) polishing.stalls++;
    if (polishing.pair.overlap <= target.overlap || polishing.stalls > this.width - FIRST_WIDTH) {
      this.polishing = undefined;
      this.isFinished = ++this.width > MAX_WIDTH;
    }
    return { lowerBound: 0, pair: polishing.pair };
  }
}

async function solveNarrowed(
  start: CoverModel | Decomposed,
  narrowing: Narrowing,
  cutoff: number,
  allowance: Allowance,
): Promise<Finding | undefined> {
  if (!('decomposition' in start)) {
    const decomposition = await decompose(start, MAX_NARROWED_WIDTH, allowance);
    if (!decomposition) return undefined;
    start = { model: start, decomposition };
  }
  const narrowed = await narrow(start, narrowing, allowance);
  if (!narrowed || narrowed.decomposition.width > MAX_WIDTH) return undefined;
  return solveByTables(narrowed, { cutoff }, allowance);
}
