import { componentSubgraphs } from '@divmatch/graph';
import { roundGap, type EdgeGains } from '../edge-gains.js';
import { edgeUses, type Matching, type Naming } from '../matching.js';
import { objectiveValue, pairCount } from '../objective.js';
import { priceGap } from '../price-bound.js';
import type { Problem } from '../problem.js';
import type { PriceCertificate } from '../result.js';
import { certifiedCheapest } from './certified-call.js';
import { demand } from './claims.js';

/** The bound that a certificate proves, given admitted matchings. Throws an InputError where it is broken. */
export function boundFromPrices(
  naming: Naming<unknown>,
  problem: Problem,
  gains: EdgeGains,
  matchings: readonly Matching[],
  certificate: PriceCertificate<unknown>,
): number {
  const { graph, kind } = problem;
  const { scale, basePrice, unusedEdges } = certificate;
  demand(Number.isFinite(scale) && scale > 0, 'the scale is not a positive number');
  demand(Array.isArray(certificate.prices) && Array.isArray(unusedEdges), 'prices or unusedEdges is no list');
  const whole = (price: number) => {
    demand(
      Number.isSafeInteger(price * graph.vertexCount * problem.count),
      `the price ${price} is out of range`,
    );
    demand(Number.isInteger(price), `the price ${price} is not a whole number`);
    return price;
  };
  const prices = new Float64Array(graph.edgeCount).fill(whole(basePrice));
  for (const entry of certificate.prices) prices[naming.edgeOf(entry)] = whole(entry[2]);

  const reward = new Int8Array(graph.edgeCount);
  for (const pair of unusedEdges) reward[naming.edgeOf(pair)] = -1;
  if (unusedEdges.length > 0) {
    const used = certifiedCheapest(graph, kind, reward).find((edge) => reward[edge] < 0);
    demand(
      used === undefined,
      `${JSON.stringify(naming.pairOf(used ?? 0))} is listed as unused, but can be used`,
    );
  }

  // The pieces are independent, so the cheapest matching of the whole is cheapest on each.
  const inCheapest = edgeUses(graph, [certifiedCheapest(graph, kind, prices)]);
  const uses = edgeUses(graph, matchings);
  let sumBound = objectiveValue({ ...problem, objective: 'sum' }, matchings);
  for (const { parentEdge } of componentSubgraphs(graph, (edge) => reward[edge] === 0)) {
    const pieceGains = gains.restrictTo(parentEdge);
    const piecePrices = { scale, prices: Float64Array.from(parentEdge, (edge) => prices[edge]) };
    const cheapest = parentEdge.reduce((total, edge) => total + inCheapest[edge] * prices[edge], 0);
    const pieceUses = parentEdge.map((edge) => uses[edge]);
    sumBound += roundGap(
      priceGap(pieceGains, piecePrices, cheapest, pieceUses),
      pieceGains.step(kind !== 'any'),
    );
  }
  if (problem.objective === 'sum') return sumBound;
  // The least distance is at most the mean one.
  const sizesAgree = kind !== 'any' && problem.from.every(({ length }) => length === matchings[0].length);
  return roundGap(sumBound / pairCount(problem), gains.step(sizesAgree));
}
