import { edgeSubgraphs } from '@divmatch/graph';
import {
  bitLength,
  commonExponent,
  demand,
  fromScaled,
  roundingError,
  toScaled,
} from '@divmatch/graph/internal';
import { MatchingSolver } from '@divmatch/matching';
import { scaledCost, type Admission, type Budget } from '../admission.js';
import type { Matching, Naming } from '../matching.js';
import type { Problem } from '../problem.js';
import type { PriceCertificate } from '../result.js';
import { certifiedCheapest } from './certified-call.js';

/** Where costs have fractions, their allowance lets a tied matching be cheaper than the optimum, but by less than this share. */
const LIMIT_MARGIN = 2 ** -36;
/** Whole costs of so many bits still add up as doubles. */
const MOST_COST_BITS = 900;

/** 1 for each listed edge that is shown to be in no admitted matching. Mostly one matching call shows it of all. */
export function confirmedUnused(
  naming: Naming<unknown>,
  problem: Problem,
  admission: Admission,
  pairs: PriceCertificate<unknown>['unusedEdges'],
): Uint8Array {
  const { graph, kind } = problem;
  const listed = new Uint8Array(graph.edgeCount);
  for (const pair of pairs) listed[naming.edgeOf(pair)] = 1;
  if (pairs.length === 0) return listed;
  const { budget, weights } = admission;
  const discount = budget && weights ? discountBeyond(budget, weights.optimum.edges) : 1;
  const confirm = (edges: Uint8Array) => unusedAtDiscount(naming, problem, admission, edges, discount);
  const confirmed = confirm(listed);
  if (!budget || kind === 'any' || confirmed.every((isUnused, edge) => isUnused === listed[edge]))
    return confirmed;

  // Some edges are only ever used along with one that is too dear, and their discounts help to pay for it. So the
  // dear ones are confirmed first. The reduced costs merely choose them, and need no check.
  const solver = new MatchingSolver(graph, { kind: 'maximum' });
  const reducedCosts = new Float64Array(graph.edgeCount);
  solver.minimize(budget.costs);
  solver.reducedCosts(reducedCosts);
  const dear = confirm(listed.map((isListed, edge) => Number(isListed && reducedCosts[edge] >= discount)));
  const [rest] = edgeSubgraphs(graph, [[...dear.keys()].filter((edge) => !dear[edge])]);
  const lures = rest.parentEdge.map((edge) => -listed[edge]);
  return certifiedCheapest(rest.graph, kind, lures).some((edge) => lures[edge] < 0) ? confirmed : listed;
}

/** Those of the `unused` edges that no admitted matching has, going by the cheapest matching at a discount on each. */
function unusedAtDiscount(
  naming: Naming<unknown>,
  { graph, kind }: Problem,
  admission: Admission,
  unused: Uint8Array,
  discount: number,
): Uint8Array {
  const { budget } = admission;
  const costs = budget?.costs ?? new Float64Array(graph.edgeCount);
  const { wholes, exponent } = roundedDown(
    costs.map((cost, edge) => (unused[edge] ? lessAtLeast(cost, discount) : cost)),
  );
  const tempted = certifiedCheapest(graph, kind, wholes);
  const used = tempted.find((edge) => unused[edge] === 1);
  demand(
    used === undefined || admission.objection(tempted) !== undefined,
    `${JSON.stringify(naming.pairOf(used ?? 0))} is listed as unused, but can be used`,
  );
  if (!budget) return unused;
  // A matching with a listed edge costs at least the cheapest under the discount, plus the discount on that edge.
  const unit = Math.min(budget.exponent, exponent);
  const lowered = (edge: number) => BigInt(wholes[edge]) << BigInt(exponent - unit);
  const room = tempted.reduce(
    (rest, edge) => rest - lowered(edge),
    budget.scaledLimit << BigInt(budget.exponent - unit),
  );
  return unused.map((isListed, edge) =>
    Number(isListed && toScaled(costs[edge], unit) - lowered(edge) > room),
  );
}

/** The difference, rounded down, so that a large cost swallows no small discount. */
function lessAtLeast(cost: number, discount: number): number {
  const nearest = cost - discount;
  return roundingError(cost, -discount) < 0 ? nearest - Math.abs(nearest) * Number.EPSILON : nearest;
}

/** The costs in whole units of 2^exponent. Only costs that span hundreds of bits lose anything. */
function roundedDown(costs: Float64Array): { wholes: Float64Array; exponent: number } {
  const finest = commonExponent(costs);
  const largest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const excess = Math.max(0, bitLength(toScaled(largest, finest)) - MOST_COST_BITS);
  const exponent = Math.min(0, finest + excess);
  return { wholes: costs.map((cost) => Number(toScaled(cost, exponent))), exponent };
}

/** Barely more than an admitted matching may cost above the optimum: a matching with several listed edges gets it for each. */
function discountBeyond({ costs, exponent, scaledLimit }: Budget, optimum: Matching): number {
  const slack = fromScaled(scaledLimit - scaledCost(costs, optimum, exponent), exponent);
  const magnitude = optimum.reduce((sum, edge) => sum + Math.abs(costs[edge]), slack);
  const margin = Math.max(
    2 ** exponent / 4,
    exponent === 0 ? Number.EPSILON * slack : LIMIT_MARGIN * magnitude,
  );
  return Math.min(slack + margin, Number.MAX_VALUE / 2);
}
