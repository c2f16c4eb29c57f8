import type { Matching } from '@divmatch/diversity';
import { Meter } from '../portfolio/meter.js';
import type { Method } from '../portfolio/method.js';
import { listingWork } from '../prepare/solutions.js';
import { Choice } from './choice.js';
import { farthestSmallPair } from './small-pair.js';

/** Each independent cycle can double the number of solutions. Under a budget, twice as many are worth a try. */
const MOST_CYCLES = 80;
/** That of listing some 200,000 small solutions. */
const MOST_WORK = 25_000_000;

/** Lists all admitted solutions, and then tries the choices among them. It assumes nothing of the measure. */
export const listing: Method = {
  name: 'listing',
  settle: farthestSmallPair,
  covers: ({ solutions, budget, graph }) =>
    solutions.list !== undefined && graph.edgeCount - graph.vertexCount <= MOST_CYCLES * (budget ? 2 : 1),
  *steps({ piece, findings }) {
    const { solutions, budget, count, callWork } = piece;
    yield callWork;
    const meter = new Meter();
    const listed: Matching[] = [];
    for (const found of solutions.list?.(budget) ?? []) {
      if (typeof found !== 'number' && piece.admits(found)) listed.push(found);
      if (meter.spend(listingWork(found))) yield meter.pause();
      if (meter.spent > MOST_WORK) return;
    }
    findings.solutionCount = listed.length;
    // A repeat cannot be avoided, but every solution that there is can be shown.
    if (listed.length < count) findings.offer(piece.repeat(listed));
    if (listed.length >= count || piece.isSum) yield* new Choice(piece, listed, findings, meter).search();
    findings.offerBound(findings.value, 'search');
  },
};
