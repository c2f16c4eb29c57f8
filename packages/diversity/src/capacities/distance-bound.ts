import { demand, floorDivide } from '@divmatch/graph/internal';
import { readPrice } from '@divmatch/matching/internal';
import { stepOf, type ExactObjective } from '../exact-objective.js';
import { edgeUses } from '../matching.js';
import { pairCount } from '../objective.js';
import type { CapacityAdmission } from './admission.js';
import type { DistanceCertificate } from './types.js';

/**
 * The most that the objective can be, in its whole units. O(m log r), and no search.
 *
 * Over r admitted allocations, each term's load lies within r times its range. The priced terms add up to 0,
 * and the losses to at most r times the slack. So subtract the first, and `weightPrice` times the second, from the
 * sum of the distances, and let each term take its best load on its own.
 */
export function mostByLimitPrices(
  objective: ExactObjective,
  { ranges, best, bestLoads, allowance, size }: CapacityAdmission,
  certificate: DistanceCertificate,
): bigint {
  const { weights, perUnit, problem } = objective;
  const { graph, count } = problem;
  const [scale, weightPrice] = [readPrice(certificate?.scale), readPrice(certificate.weightPrice)];
  demand(scale > 0n && weightPrice >= 0n, 'the scale or the price of weight is out of range');
  const priceOf = ranges.priceTerms(certificate.prices);

  let most = perUnit * weightPrice * BigInt(count) * (allowance?.slack ?? 0n);
  for (let term = 0; term < bestLoads.length; term++) {
    if (ranges.most[term] === 0) continue;
    const lossPrice = weightPrice * (allowance?.losses[term] ?? 0n);
    const price = perUnit * (priceOf(term) + lossPrice);
    const worth = (load: number) =>
      (term < graph.edgeCount ? scale * weights[term] * BigInt(objective.timesApart(term, load)) : 0n) -
      price * BigInt(load);
    // The worth is concave. No load is above the number of edges.
    let [low, high] = [count * ranges.least[term], count * Math.min(ranges.most[term], graph.edgeCount)];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (worth(middle + 1) > worth(middle)) low = middle + 1;
      else high = middle;
    }
    most += worth(low) + perUnit * lossPrice * BigInt(count * bestLoads[term]);
  }

  // Totals differ only on the free edges, and so by multiples of their step.
  const free = weights.filter((_, edge) => ranges.least[edge] < ranges.most[edge]);
  const step = stepOf(free, size !== undefined);
  const known = objective.total(edgeUses(graph, [best]).map((uses) => count * uses));
  const total = known + floorDivide(most - scale * known, scale * step) * step;
  if (problem.objective === 'sum') return total;

  // The least distance is at most the mean, and is made of edges that some allocation can have.
  const givenUses = edgeUses(graph, problem.from);
  const usable = weights.filter((_, edge) => ranges.most[edge] > 0 || givenUses[edge] > 0);
  const distanceStep = stepOf(
    usable,
    size !== undefined && problem.from.every(({ length }) => length === size),
  );
  return floorDivide(total, BigInt(pairCount(problem)) * distanceStep) * distanceStep;
}
