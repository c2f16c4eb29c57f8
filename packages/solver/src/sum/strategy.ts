import { edgeUses, type Matching, type Run } from '@divmatch/diversity';
import { twoColor } from '@divmatch/graph';
import { solveByFlow } from '@divmatch/reductions';
import { closePair } from '../exact/index.js';
import { disjointMatchings } from '../general/disjoint.js';
import { closeByMip } from '../mip/index.js';
import type { Interval } from './interval.js';
import { LocalSearch } from './local-search.js';
import { PriceDescent } from './price-descent.js';

/** One step is done: what it was, and about how many engine calls' worth it cost. */
export interface Step {
  readonly phase: string;
  readonly calls: number;
}

export interface Plan {
  /** The flow needs whole gains. */
  readonly hasWholeGains: boolean;
  /** Two maximum matchings under the plain count of differing edges: what `closePair` covers. */
  readonly isPlainPair: boolean;
  /** The part of the remaining time that a piece may give to a method that cannot be paused. */
  readonly timeShare: () => number;
}

/** The flow's colouring keeps a table of vertices by matchings. */
const MOST_FLOW_CELLS = 2 ** 27;
/** In elementary steps. The first effort closes small pieces before any price step; later ones double. */
const FIRST_EFFORT = 1_000_000;
const EFFORT_PER_EDGE = 20_000;
const EFFORT_PER_RECOLORING = 10;
const PRICE_STEPS_PER_ROUND = 11;

/** The methods for one piece, cheapest first, a step at a time. The caller stops once the gap is closed. */
export async function* narrowPiece(interval: Interval, plan: Plan, run: Run): AsyncGenerator<Step, void> {
  const { piece, kind, gains, scale } = interval;
  const { graph } = piece;
  const coloring = twoColor(graph);
  if (coloring.bipartite && plan.hasWholeGains && graph.vertexCount * gains.count <= MOST_FLOW_CELLS) {
    const flow = await solveByFlow({ graph, sides: coloring.sides, kind, gains, scale }, run);
    if (!flow) return;
    interval.offer(flow.matchings);
    interval.offerPrices(flow.prices, gains.total(edgeUses(graph, flow.matchings)));
    yield { phase: 'flow', calls: 1 };
  }

  const search = new LocalSearch(graph, kind, gains, scale);
  async function* searchUntilStalled(patience: number): AsyncGenerator<Step, void> {
    for (let stalled = 0; stalled < patience;) {
      const before = interval.value;
      interval.offer(search.replaceOne(interval.matchings, run));
      stalled = interval.value > before ? 0 : stalled + 1;
      yield { phase: 'search', calls: 1 };
    }
  }
  /** The combinatorial methods that cover the piece, for about `effort` elementary steps. */
  async function searchExactly(effort: number): Promise<Step> {
    if (plan.isPlainPair) interval.narrow(await closePair(graph, interval, run, effort));
    else if (gains.count > 2 && kind === 'maximum') {
      interval.offer(await disjointMatchings(graph, interval.matchings, run, effort / EFFORT_PER_RECOLORING));
    }
    return { phase: 'exact search', calls: 1 };
  }

  const chosen: Matching[] = gains.count > 1 ? [piece.maximum] : [];
  while (chosen.length < gains.count) {
    const farthest = search.farthestFrom(chosen, run);
    if (!farthest) return;
    chosen.push(farthest);
    interval.offer(Array.from({ length: gains.count }, (_, index) => chosen[index % chosen.length]));
    // A single new matching is the farthest one, and the costs that found it are prices that prove it.
    if (gains.count === 1) interval.narrow({ matchings: chosen, upperBound: interval.value });
    if (gains.count === 1 && plan.hasWholeGains) {
      interval.offerPrices(
        gains.weights.map((_, edge) => Math.round(-gains.nextGain(edge, 0) * scale)),
        interval.value,
      );
    }
    yield { phase: 'search', calls: 1 };
  }
  yield* searchUntilStalled(gains.count - 1);
  yield await searchExactly(FIRST_EFFORT);
  yield* searchUntilStalled(gains.count + 1);

  const descent = new PriceDescent(graph, kind, gains, scale, interval.matchings);
  let mipCycles = 0;
  for (let round = 1; ; round++) {
    for (let step = 0; step < PRICE_STEPS_PER_ROUND; step++) {
      const priced = descent.step(run);
      if (priced) interval.offerPrices(priced.prices, priced.bound);
      yield { phase: 'price bound', calls: 1 };
    }
    for (let move = 0; move < gains.count * (1 + descent.cycles); move++) {
      interval.offer(search.followPrices(interval.matchings, interval.prices, run));
      yield { phase: 'search', calls: 2 };
    }
    yield* searchUntilStalled(1);
    if (Number.isInteger(Math.log2(round))) {
      yield await searchExactly(round * Math.max(10 * FIRST_EFFORT, EFFORT_PER_EDGE * graph.edgeCount));
    }
    if (descent.cycles > mipCycles) {
      mipCycles = descent.cycles;
      const share = run.part({ timeLimit: run.secondsLeft() * plan.timeShare() });
      interval.narrow(await closeByMip({ graph, kind, gains }, interval, share));
      yield { phase: 'integer programming', calls: round * PRICE_STEPS_PER_ROUND };
    }
  }
}
