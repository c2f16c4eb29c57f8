import { componentSubgraphs, edgeSubgraphs, type Subgraph } from '@divmatch/graph';
import { commonExponent, demand, floorDivide, toScaled } from '@divmatch/graph/internal';
import { ExactObjective, stepOf, type ProvenBound } from '../exact-objective.js';
import { edgeUses, type Naming } from '../matching.js';
import type { Subject } from '../proof/statement.js';
import type { PriceCertificate } from '../result.js';
import { certifiedCheapest } from './certified-call.js';
import { mostOfTwoMatchings } from './two-matchings.js';
import { confirmedUnused } from './unused-edges.js';

/**
 * The bound that a certificate proves, given admitted matchings: the price bound
 * in exact arithmetic. Throws an InputError where the certificate is broken.
 */
export function boundByPrices(
  { naming, objective: whole, admission, matchings }: Subject,
  certificate: PriceCertificate<unknown>,
): ProvenBound {
  const objective = withGivenOnly(whole, certificate.from);
  const { graph, kind, count } = objective.problem;
  const { scale, limitPrice = 0, unusedEdges } = certificate;
  demand(Number.isFinite(scale) && scale > 0, 'the scale is not a positive number');
  demand(Number.isFinite(limitPrice) && limitPrice >= 0, 'the price of the limit is not a number from 0');
  demand(Array.isArray(certificate.prices) && Array.isArray(unusedEdges), 'prices or unusedEdges is no list');
  const budget = limitPrice > 0 ? admission.budget : undefined;
  demand(limitPrice === 0 || budget !== undefined, 'there is a price for a limit, but no limit');
  const { prices, isPaired } = readPrices(naming, certificate);
  const unused = confirmedUnused(naming, objective.problem, admission, unusedEdges);

  // Everything is counted in one unit: `perWeight` of them for a whole weight, and `perPrice` for a price.
  const exponent = commonExponent([scale, limitPrice]);
  const costShift = BigInt(-(budget?.exponent ?? 0));
  const perWeight = toScaled(scale, exponent) << costShift;
  const perPrice = objective.perUnit << (BigInt(-exponent) + costShift);
  const perCost = objective.perUnit * toScaled(limitPrice, exponent);

  // All admitted matchings lie in the usable part. Its pieces are independent, so its cheapest is cheapest on each.
  const [usable] = edgeSubgraphs(graph, [[...unused.keys()].filter((edge) => !unused[edge])]);
  const usablePrices = Float64Array.from(usable.parentEdge, (edge) => prices[edge]);
  const cheapest = certifiedCheapest(usable.graph, kind, usablePrices).map((edge) => usable.parentEdge[edge]);
  const inCheapest = edgeUses(graph, [cheapest]);
  const uses = edgeUses(graph, matchings);

  const gain = (edge: number, times: number) =>
    objective.weights[edge] * perWeight * BigInt(objective.timesApart(edge, times));
  const rewardOf = (edge: number) => {
    const price = BigInt(prices[edge]) * perPrice;
    return budget ? price - perCost * toScaled(budget.costs[edge], budget.exponent) : price;
  };
  const nextProfit = (edge: number, times: number) =>
    gain(edge, times + 1) - gain(edge, times) + rewardOf(edge);
  /** The most that the edge's uses can add. Each adds twice its weight less than the one before. */
  const mostProfit = (edge: number): bigint => {
    const [first, fall] = [nextProfit(edge, 0), 2n * objective.weights[edge] * perWeight];
    if (first <= 0n) return 0n;
    const best = BigInt(fall > 0n ? Math.min(count, Number((first - 1n) / fall) + 1) : count);
    return best * first - (fall * best * (best - 1n)) / 2n;
  };
  const mostProfitOn = ({ graph: piece, parentEdge }: Subgraph): bigint => {
    const profits =
      isPaired[parentEdge[0]] &&
      count === 2 &&
      Array.from(parentEdge, (edge) => [nextProfit(edge, 0), nextProfit(edge, 1)]);
    const paired = profits ? mostOfTwoMatchings(piece, profits, perPrice) : undefined;
    return paired ?? parentEdge.reduce((sum, edge) => sum + mostProfit(edge), 0n);
  };

  // The limit ties the pieces together, so that only their sum can be rounded.
  const pieces = budget ? [usable] : componentSubgraphs(graph, (edge) => !unused[edge]);
  const credit = budget ? BigInt(count) * perCost * budget.scaledLimit : 0n;
  let total = objective.total(uses);
  for (const piece of pieces) {
    const { parentEdge } = piece;
    // How far the piece's bound lies above what the matchings gain there.
    let gap = credit + mostProfitOn(piece);
    for (const edge of parentEdge) {
      if (uses[edge] > 0) gap -= gain(edge, uses[edge]) - gain(edge, 0);
      if (inCheapest[edge]) gap -= BigInt(count) * BigInt(prices[edge]) * perPrice;
    }
    const step = stepOf(
      Array.from(parentEdge, (edge) => objective.weights[edge]),
      kind !== 'any',
    );
    total += floorDivide(gap, step * perWeight) * step;
  }
  return whole.boundAt(objective.mostWithTotal(total, unused), unused);
}

/** The least distance only grows where some given matchings are left out. */
function withGivenOnly(whole: ExactObjective, kept: unknown): ExactObjective {
  if (kept === undefined) return whole;
  const { problem, size } = whole;
  demand(problem.objective === 'min', 'only a bound on the least distance can leave out given matchings');
  demand(
    Array.isArray(kept) && kept.every((index) => Number.isInteger(index) && index in problem.from),
    '"from" is no list of places among the given matchings',
  );
  demand(kept.length + problem.count > 1, 'no distance is left to bound');
  return new ExactObjective({ ...problem, from: kept.map((index) => problem.from[index]) }, size);
}

function readPrices(naming: Naming<unknown>, certificate: PriceCertificate<unknown>) {
  const whole = (price: number) => {
    demand(Math.abs(price) <= Number.MAX_SAFE_INTEGER, `the price ${price} is out of range`);
    demand(Number.isInteger(price), `the price ${price} is not a whole number`);
    return price;
  };
  const prices = new Float64Array(naming.graph.edgeCount).fill(whole(certificate.basePrice));
  const { pairPrices = [] } = certificate;
  demand(Array.isArray(pairPrices), 'pairPrices is no list');
  for (const entry of [...certificate.prices, ...pairPrices]) prices[naming.edgeOf(entry)] = whole(entry[2]);
  const isPaired = new Uint8Array(prices.length);
  for (const entry of pairPrices) isPaired[naming.edgeOf(entry)] = 1;
  return { prices, isPaired };
}
