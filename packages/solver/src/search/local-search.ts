import type { Matching } from '@divmatch/diversity';
import type { Method, Task } from '../portfolio/method.js';
import type { Oracle } from '../prepare/solutions.js';
import { costsAfter, farthestFrom } from './farthest.js';
import { recombine, tradeAtRandom } from '../prepare/recombine.js';

/** The most that prices count, against distance, for the solution that leaves and the one that answers. */
const LEAVING_PULL = 0.8;
const ANSWERING_PULL = 0.3;
/** Breaks ties at random; in edge weights. */
const NOISE = 0.05;

/** Replaces one solution at a time by the farthest from the others. No move lowers the total. */
export const localSearch: Method = {
  name: 'local search',
  covers: (piece) => piece.isEdgeSum,
  *steps(task) {
    const { piece, findings, run } = task;
    const { count, callWork, solutions } = piece;
    yield callWork;
    const oracle = solutions.newOracle();
    const chosen: Matching[] = count > 1 ? [solutions.first] : [];
    while (chosen.length < count) {
      const farthest = farthestFrom(piece, oracle, chosen, run);
      if (!farthest) return;
      chosen.push(farthest);
      findings.offer(piece.repeat(chosen));
      yield callWork;
    }
    for (;;) {
      for (let stalled = 0; stalled < count - 1;) {
        const { value } = findings;
        const [, ...others] = tradeAtRandom(piece, findings.matchings, run.random);
        const farthest = farthestFrom(piece, oracle, others, run);
        findings.offer(farthest && [...others, farthest]);
        stalled = findings.value > value ? 0 : stalled + 1;
        yield callWork;
      }
      for (let move = 0; move < 2 * count; move++) {
        findings.offer(followPrices(task, oracle));
        yield 2 * callWork;
      }
    }
  },
};

/**
 * Replaces one solution under costs that lean towards the bound's prices, even at a loss, lets a second answer
 * it, and keeps the places where that paid. The prices mark the edges that are hard to do without, which leads
 * off plateaus.
 */
function followPrices({ piece, findings, run }: Task, oracle: Oracle): Matching[] | undefined {
  const { gains, priceScale } = piece;
  const { prices } = findings.priced;
  const { random } = run;
  const current = tradeAtRandom(piece, findings.matchings, random);
  const candidate = [...current];
  const pulls = [LEAVING_PULL * (1 - 0.5 * random.float()), ANSWERING_PULL * random.float()];
  for (const [index, pull] of pulls.slice(0, current.length).entries()) {
    const costs = costsAfter(piece, candidate.toSpliced(index, 1)).map((cost, edge) => {
      const noise = NOISE * gains.weights[edge] * priceScale.scale * (random.float() - 0.5);
      return Math.round(pull * prices[edge] + (1 - pull) * cost + noise);
    });
    const cheapest = oracle.cheapest(costs, run);
    if (!cheapest) return undefined;
    candidate[index] = cheapest;
  }
  const [first, ...rest] = recombine(piece, current, candidate);
  return [...rest, first];
}
