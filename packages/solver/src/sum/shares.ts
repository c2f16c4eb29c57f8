import { EdgeGains, Run, type RunOptions } from '@divmatch/diversity';
import { Interval } from './interval.js';
import type { Traits } from './moves.js';
import { strategyFor } from './strategy.js';
import { Sweep } from './sweep.js';

declare const opaque: unique symbol;

/** Some pieces of a graph, or what was found out about them. It survives `postMessage`; its fields are private. */
export interface Share {
  readonly [opaque]?: never;
}

export type ShareControls = Pick<RunOptions, 'signal' | 'onProgress'>;

/** Threads that the caller lends to `solve`, for the pieces of one large graph. */
export interface Threads {
  /** How many, besides the caller's own. */
  readonly count: number;
  /** Has another thread call `solveShare`, passing on an abort and the progress. */
  solveShare(share: Share, controls: ShareControls): Promise<Share>;
}

interface Order extends Share {
  readonly intervals: readonly Pick<Interval, 'piece' | 'kind' | 'gains' | 'scale'>[];
  readonly traits: Traits;
  readonly seed: number;
  /** By `Date.now`, so that starting the thread counts too. */
  readonly deadline: number;
}

interface Findings extends Share {
  readonly intervals: readonly Pick<Interval, 'matchings' | 'upperBound' | 'prices' | 'priceBound'>[];
}

/** Smaller pieces and shares take less time than posting them, or starting a thread. */
const LEAST_PIECE_EDGES = 50;
const LEAST_SHARE_EDGES = 2000;

/** Deals the open pieces out, each to the thread with the fewest edges. The first hand, the caller's, has the rest too. */
export function dealPieces(intervals: readonly Interval[], threadCount: number): Interval[][] {
  const isWorthPosting = ({ graph, gap }: Interval) => graph.edgeCount >= LEAST_PIECE_EDGES && gap > 0;
  const hands = Array.from({ length: threadCount }, () => ({ edges: 0, intervals: new Set<Interval>() }));
  const bySize = (first: Interval, second: Interval) => second.graph.edgeCount - first.graph.edgeCount;
  for (const interval of intervals.filter(isWorthPosting).sort(bySize)) {
    const hand = hands.reduce((least, other) => (other.edges < least.edges ? other : least));
    hand.edges += interval.graph.edgeCount;
    hand.intervals.add(interval);
  }
  const posted = hands.slice(1).filter(({ edges }) => edges >= LEAST_SHARE_EDGES);
  const own = intervals.filter((interval) => !posted.some((hand) => hand.intervals.has(interval)));
  return [own, ...posted.map((hand) => [...hand.intervals])];
}

/** Narrows the intervals on another thread. */
export async function narrowElsewhere(
  intervals: readonly Interval[],
  { traits, run, threads }: { readonly traits: Traits; readonly run: Run; readonly threads: Threads },
  controls: ShareControls,
): Promise<void> {
  const order: Order = {
    intervals: intervals.map(({ piece, kind, gains, scale }) => ({ piece, kind, gains, scale })),
    traits,
    seed: run.random.uint32(),
    deadline: Date.now() + 1000 * run.secondsLeft(),
  };
  const findings = (await threads.solveShare(order, controls)) as Findings;
  findings.intervals.forEach((found, index) => {
    intervals[index].narrow(found);
    intervals[index].offerPrices(found.prices, found.priceBound);
  });
}

/** What a lent thread calls: see `Threads`. */
export async function solveShare(share: Share, controls: ShareControls = {}): Promise<Share> {
  const order = share as Order;
  const timeLimit = Math.max(0, order.deadline - Date.now()) / 1000;
  const run = new Run({ ...controls, seed: order.seed, timeLimit });
  // Posting leaves the gains' fields, but not their class.
  const intervals = order.intervals.map(
    ({ piece, kind, gains, scale }) =>
      new Interval(piece, kind, Object.setPrototypeOf(gains, EdgeGains.prototype) as EdgeGains, scale),
  );
  const sweep: Sweep = new Sweep(intervals, (phase) =>
    run.report({ phase, value: sweep.value, upperBound: sweep.upperBound }),
  );
  await sweep.narrow(strategyFor(order.traits, run), run);
  const findings: Findings = {
    intervals: intervals.map(({ matchings, upperBound, prices, priceBound }) => ({
      matchings,
      upperBound,
      prices,
      priceBound,
    })),
  };
  return findings;
}
