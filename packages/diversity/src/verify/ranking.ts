import { compareSums, demand } from '@divmatch/graph/internal';
import type { Matching, Naming } from '../matching.js';
import type { Problem } from '../problem.js';
import type { ClaimList } from './claims.js';
import { isRecord } from './saved-result.js';
import { isWeightOf } from './solved.js';

/** Where weights are not whole, neighbours may be out of order by this share of the weights that they use. */
const PRECISION = 1e-9;

/** The list of `match` with `best`, given its checked first matching. */
export function checkRanking(
  naming: Naming<unknown>,
  { graph, kind, prefer }: Problem,
  ranking: unknown,
  first: Matching,
  claims: ClaimList,
): void {
  const costOf = (edge: number) =>
    (prefer === 'min-cost' ? 1 : -1) * ((prefer && graph.weights?.[edge]) ?? 1);
  const statement = `The ranking lists different matchings of kind ${kind}, from the best on`;
  const isListed = claims.check(statement, 'checked against the graph', () => {
    demand(
      Array.isArray(ranking) && ranking.length > 0 && ranking.every(isRecord),
      'it is no list of matchings',
    );
    const seen = new Set<string>();
    let before = Array.from(first, costOf);
    for (const [index, { pairs, size, weight }] of ranking.entries()) {
      const edges = naming.matchingOf(pairs as unknown[][]);
      const costs = Array.from(edges, costOf);
      const name = `number ${index + 1}`;
      demand(index > 0 || String(edges) === String(first), `${name} is not the result's own matching`);
      demand(edges.length === size && isWeightOf(graph, edges, weight), `${name} has another size or weight`);
      demand(kind === 'any' || size === first.length, `${name} is not of kind ${kind}`);
      demand(seen.add(String(edges)).size > index, `${name} is listed twice`);
      const both = [...before, ...costs];
      const slack = both.every(Number.isInteger)
        ? 0
        : both.reduce((sum, cost) => sum + PRECISION * Math.abs(cost), 0);
      demand(compareSums(before, [...costs, slack]) <= 0, `${name} is better than the one before it`);
      before = costs;
    }
    return true;
  });
  if (isListed)
    claims.add('The ranking leaves out no better matching', 'unconfirmed', 'it rests on a search');
}
