import { edgeUses, type EdgeGains, type Matching, type Run } from '@divmatch/diversity';
import { cheapestMatching, farthestMatching } from '@divmatch/fpt';
import type { Graph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { recombine, tradeCycles } from './recombine.js';

/** The most that prices count, against distance, for the matching that leaves and the one that answers. */
const LEAVING_PULL = 0.8;
const ANSWERING_PULL = 0.3;
/** Breaks ties at random; in edge weights. */
const NOISE = 0.05;

/** Moves that never lower the sum of distances. Each gives undefined where the run stopped it. */
export class LocalSearch {
  private readonly solver: MatchingSolver;

  constructor(
    private readonly graph: Graph,
    kind: 'any' | 'maximum',
    private readonly gains: EdgeGains,
    private readonly scale: number,
  ) {
    this.solver = new MatchingSolver(graph, { kind });
  }

  /** The matching that is farthest from `others`. One engine call. */
  farthestFrom(others: readonly Matching[], run: Run): Matching | undefined {
    return farthestMatching(this.solver, this.gains, others, run);
  }

  /** Makes matchings that may be too small admitted: each in turn becomes the farthest from the rest. */
  complete(parts: readonly Matching[], isAdmitted: (part: Matching) => boolean, run: Run) {
    const matchings = [...parts];
    for (const [index, part] of parts.entries()) {
      const whole = isAdmitted(part) ? part : this.farthestFrom(matchings.toSpliced(index, 1), run);
      if (!whole) return undefined;
      matchings[index] = whole;
    }
    return matchings;
  }

  /** Trades cycles between two matchings, then replaces one by the farthest from the rest. One call. */
  replaceOne(matchings: readonly Matching[], run: Run): Matching[] | undefined {
    const [, ...others] = this.mixed(matchings, run);
    const farthest = this.farthestFrom(others, run);
    return farthest && [...others, farthest];
  }

  /**
   * Replaces one matching under costs that lean towards the bound's prices, even at a loss, lets a second
   * answer it, and keeps the places where that paid. The prices mark the edges that are hard to do without,
   * which leads off plateaus. Two engine calls.
   */
  followPrices(matchings: readonly Matching[], prices: Float64Array, run: Run): Matching[] | undefined {
    const { graph, gains, scale } = this;
    const { random } = run;
    const current = this.mixed(matchings, run);
    const candidate = [...current];
    const pulls = [LEAVING_PULL * (1 - 0.5 * random.float()), ANSWERING_PULL * random.float()];
    for (const [index, pull] of pulls.slice(0, current.length).entries()) {
      const uses = edgeUses(graph, candidate.toSpliced(index, 1));
      const costs = prices.map((price, edge) => {
        const noise = NOISE * gains.weights[edge] * (random.float() - 0.5);
        return Math.round(pull * price + (noise - (1 - pull) * gains.nextGain(edge, uses[edge])) * scale);
      });
      const cheapest = cheapestMatching(this.solver, costs, run);
      if (!cheapest) return undefined;
      candidate[index] = cheapest;
    }
    const [first, ...rest] = recombine(graph, gains, current, candidate);
    return [...rest, first];
  }

  /** The same edge uses, with the first matching changed by a trade with a random other, now second. */
  private mixed(matchings: readonly Matching[], { random }: Run): Matching[] {
    const [first, ...others] = matchings;
    if (others.length === 0) return [first];
    const [partner] = others.splice(random.below(others.length), 1);
    return [...tradeCycles(this.graph, first, partner, random), ...others];
  }
}
