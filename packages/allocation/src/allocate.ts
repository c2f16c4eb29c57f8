import { RUN_OPTIONS } from '@divmatch/diversity/internal';
import { requireOptions, warnOfMisplacedOptions } from '@divmatch/graph/internal';
import { solve } from '@divmatch/solver';
import { describeResult } from './explain/result.js';
import { describeShortage } from './explain/shortage.js';
import { Model } from './model/model.js';
import type { AllocationOptions, AllocationProblem, AllocationResult } from './types.js';

/**
 * Gives people places. The aims, in order: pins and minimums, or else `infeasible`; the most pairs; level loads,
 * with `even`; the wishes. These are always met and proven. The time limit is for making several allocations differ.
 */
export async function allocate(
  problem: AllocationProblem,
  options: AllocationOptions = {},
): Promise<AllocationResult> {
  requireOptions('allocate', options, RUN_OPTIONS);
  const model = new Model(problem);
  warnOfMisplacedOptions('allocate', problem, options, Object.keys(RUN_OPTIONS));
  const { timeLimit, seed, signal, onProgress } = options;
  const result = await solve(model.allowed.graph, {
    ...model.question(),
    timeLimit,
    seed,
    signal,
    onProgress,
  });
  return result.status === 'infeasible'
    ? describeShortage(model, result.witness)
    : describeResult(model, result);
}
