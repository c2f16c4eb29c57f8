import { pairCount, type CapacityResult, type Run } from '@divmatch/diversity';
import {
  CapacityAdmission,
  checkOwnWork,
  reportAllocations,
  reportShortage,
  type ProblemWithCapacities,
} from '@divmatch/diversity/internal';
import { matchWithCapacities } from '@divmatch/matching';
import { countIfTooFew } from '../portfolio/count-admitted.js';
import { solveDivided, type AutoOptions } from '../portfolio/solve-auto.js';
import { allocationFlow, solveTotal } from './allocation-flow.js';
import { divideWithCapacities } from './division.js';

/** The aims are always solved to the end. The run's time limit is for the distances. */
export async function solveWithCapacities<Vertex>(
  asked: ProblemWithCapacities<Vertex>,
  run: Run,
  options: Omit<AutoOptions, 'threads'>,
): Promise<CapacityResult<Vertex>> {
  const best = matchWithCapacities(asked.limits);
  if (best.status === 'infeasible') return reportShortage(asked, best.witness);
  const aims = best.certificate;
  const admission = checkOwnWork(() => new CapacityAdmission(asked, best.pairs, aims.prices));
  if (pairCount(asked.problem) === 0) {
    const single = { matchings: [best.pairs], upperBound: 0, boundRestsOn: 'certificate' } as const;
    return reportAllocations(asked, admission, single, { aims }, run);
  }

  const joined = await solveDivided(divideWithCapacities(asked, admission), run, options);
  const [findings] = joined.ofPieces;
  const isProven = () => findings.piece.reaches(findings.upperBound, findings.limitPrices?.bound ?? Infinity);
  if (findings.gap === 0 && allocationFlow.covers(findings.piece)) {
    // Another method may have closed the gap first, but only the flow leaves a certificate.
    const passes = solveTotal(findings, run.random);
    while (!isProven() && (await run.proceed()) && !passes.next().done);
  }
  const outcome = {
    matchings: joined.matchings(),
    upperBound: joined.upperBound(),
    boundRestsOn: isProven()
      ? 'certificate'
      : joined.restsOn() === 'floating-point'
        ? 'floating-point'
        : 'search',
    distinctMatchings: countIfTooFew(joined, run),
  } as const;
  const distances = findings.limitPrices && { distances: findings.limitPrices.certificate };
  return reportAllocations(asked, admission, outcome, { aims, ...distances }, run);
}
