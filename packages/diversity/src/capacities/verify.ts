import { counted, demand } from '@divmatch/graph/internal';
import { Ranges } from '@divmatch/matching/internal';
import { ExactObjective } from '../exact-objective.js';
import { matchingWeight } from '../matching.js';
import type { ClaimList } from '../verify/claims.js';
import { checkDistances, isWeightOf } from '../verify/solved.js';
import { CapacityAdmission } from './admission.js';
import { mostByLimitPrices } from './distance-bound.js';
import type { ProblemWithCapacities } from './problem.js';
import type { CapacityResult } from './types.js';

/** Checks a result with capacities from its certificate alone: no flow is solved. */
export function checkAllocations(
  asked: ProblemWithCapacities<unknown>,
  saved: CapacityResult<unknown>,
  claims: ClaimList,
): void {
  const { problem, limits } = asked;
  const { graph, count, from } = problem;
  if (saved.status === 'infeasible') {
    claims.check(
      'No allocation keeps the limits',
      'the witness needs more pairs than it has room for',
      () => {
        demand(
          saved.answer === undefined || saved.answer === 'no',
          'without an allocation, the answer must be no',
        );
        new Ranges(limits, (term) => asked.termName(term)).checkShortage(asked.numbered(saved.witness));
      },
    );
    return;
  }

  const admission = claims.check(
    'No allocation meets the aims better than the best one',
    'the prices of the limits prove it',
    () => {
      const best = asked.allocationOf(saved.best);
      demand(
        saved.bestWeight === undefined || isWeightOf(graph, best, saved.bestWeight),
        `the best weight is ${matchingWeight(graph, best)}`,
      );
      return new CapacityAdmission(asked, best, saved.certificate?.aims?.prices);
    },
  );
  if (!admission) return;
  const nearness = parseFloat(String(problem.within)) > 0 ? 'near the best weight' : 'as good as the best';
  const statement = `There ${count === 1 ? 'is' : 'are'} ${counted(count, 'allocation')} within the limits, ${nearness}`;
  const matchings = claims.check(statement, 'checked against the graph', () => {
    demand(saved.matchings?.length === count, `there are ${saved.matchings?.length}`);
    const allocations = saved.matchings.map((pairs) => asked.allocationOf(pairs));
    for (const allocation of allocations) admission.require(allocation);
    return allocations;
  });
  if (!matchings) return;

  const mostEdges = Math.max(admission.size ?? graph.edgeCount, ...from.map(({ length }) => length));
  const objective = new ExactObjective(problem, admission.size, mostEdges);
  const { distances } = saved.certificate;
  checkDistances({ objective, matchings }, saved, claims, (evidence) => {
    if (!distances) return;
    evidence.addPrices('prices of the limits', 'recomputed in whole numbers', () =>
      objective.boundAt(mostByLimitPrices(objective, admission, distances)),
    );
  });
}
