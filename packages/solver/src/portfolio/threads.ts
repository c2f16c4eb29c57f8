import { Run, type RunOptions } from '@divmatch/diversity';
import { checkFor, requireObject } from '@divmatch/graph/internal';
import { deal } from './dealing.js';
import { Findings, type Known } from './findings.js';
import { mergeInto, type Ledger } from './ledger.js';
import { methods as allMethods } from './methods.js';
import { Portfolio, type PortfolioOptions, type Standing } from './portfolio.js';
import { pieceFrom, postPiece, type PostedPiece } from './posted.js';
import { TeamMember, type Seat } from './team.js';

declare const opaque: unique symbol;

/** Some pieces of a graph, or what was found out about them. It survives `postMessage`; its fields are private. */
export interface Share {
  readonly [opaque]?: never;
}

export type ShareControls = Pick<RunOptions, 'signal' | 'onProgress'>;

/** Threads that the caller lends to `solve`, for one large graph. */
export interface Threads {
  /** How many, besides the caller's own. */
  readonly count: number;
  /** Has another thread call `solveShare`, passing on an abort and the progress. */
  solveShare(share: Share, controls: ShareControls): Promise<Share>;
}

interface Order extends Share {
  readonly pieces: readonly PostedPiece[];
  /** The names of the methods to run. */
  readonly methods: readonly string[];
  readonly seed: number;
  /** By `Date.now`, so that starting the thread counts too. */
  readonly deadline: number;
  /** Where other threads work on the same, single piece. */
  readonly seat: Seat | undefined;
}

interface Reply extends Share {
  readonly known: readonly Known[];
  readonly ledger: Ledger;
}

const requireOrder = checkFor<Order>('what solve gave to threads.solveShare', (order) => order.pieces);

/** Deals the pieces out, works on the caller's own, and takes in what the other threads find. */
export async function solveOnThreads(
  ofPieces: readonly Findings[],
  threads: Threads,
  { run, methods, ledger, onChange }: PortfolioOptions,
): Promise<void> {
  async function lend(dealt: readonly Findings[], controls: ShareControls, seat?: Seat): Promise<void> {
    const order: Order = {
      pieces: dealt.map(({ piece }) => postPiece(piece)),
      methods: methods.map(({ name }) => name),
      seed: run.random.uint32(),
      deadline: Date.now() + 1000 * run.secondsLeft(),
      seat,
    };
    const reply = (await threads.solveShare(order, controls)) as Reply;
    reply.known.forEach((known, index) => dealt[index].takeIn(known));
    mergeInto(ledger, reply.ledger);
  }

  const { hands, largest, seats } = deal(ofPieces, threads.count, methods);
  const member = seats.length > 0 ? new TeamMember(largest, seats[0]) : undefined;
  const hearFrom =
    (hand: number) =>
    ({ phase, value, upperBound }: Standing) => {
      // A reply is taken in piece by piece, which at first adds up to less than its thread had reported.
      const last = standings[hand];
      standings[hand] = {
        phase,
        value: Math.max(value, last.value),
        upperBound: Math.min(upperBound, last.upperBound),
      };
      const sumOf = (key: 'value' | 'upperBound') => standings.reduce((sum, other) => sum + other[key], 0);
      onChange?.({ phase, value: sumOf('value'), upperBound: sumOf('upperBound') });
    };
  // The portfolio of a lent hand only adds up what comes back.
  const portfolios = hands.map(
    (dealt, hand) => new Portfolio(dealt, { run, methods, ledger, member, onChange: hearFrom(hand) }),
  );
  const standings = portfolios.map(({ standing }) => standing);
  let isOwnDone = false;
  const helping = {
    get aborted() {
      return run.aborted || isOwnDone || largest.gap === 0;
    },
  };
  await Promise.all([
    ...hands.slice(1).map((dealt, index) => lend(dealt, { signal: run, onProgress: hearFrom(index + 1) })),
    ...seats.slice(1).map((seat) => lend([largest], { signal: helping }, seat)),
    portfolios[0].solve().then(() => (isOwnDone = true)),
  ]).finally(() => member?.leave());
}

/** What a lent thread calls: see `Threads`. */
export async function solveShare(share: Share, controls: ShareControls = {}): Promise<Share> {
  requireOrder('solveShare', 'share', share);
  requireObject('solveShare', 'controls', controls);
  const order = share as Order;
  const timeLimit = Math.max(0, order.deadline - Date.now()) / 1000;
  const run = new Run({ ...controls, seed: order.seed, timeLimit });
  const ofPieces = order.pieces.map((piece) => new Findings(pieceFrom(piece)));
  const methods = allMethods.filter(({ name }) => order.methods.includes(name));
  const ledger: Ledger = [];
  const member = order.seat && new TeamMember(ofPieces[0], order.seat);
  await new Portfolio(ofPieces, { run, methods, ledger, member, onChange: (now) => run.report(now) })
    .solve()
    .finally(() => member?.leave());
  const reply: Reply = { known: ofPieces.map(({ known }) => known), ledger };
  return reply;
}
