import type { Outcome, Problem, Run } from '@divmatch/diversity';
import { colorCoding, universalSetSearch, type ColorCodingOptions } from '@divmatch/fpt';
import { solveByKernel } from './kernel.js';
import { solveByTwoFactor } from './two-factor.js';

export { threeEdgeColoring, type EdgeColoring } from './three-edge-coloring.js';

export interface PaperOptions extends ColorCodingOptions {
  /** Names vertices in messages. */
  readonly nameOf?: ((vertex: number) => unknown) | undefined;
}

/** Each runs as the paper describes it, or throws an InputError for a problem that it does not cover. */
export const paperAlgorithms: Record<
  string,
  (problem: Problem, run: Run, options: PaperOptions) => Promise<Outcome>
> = {
  'two-factor': solveByTwoFactor,
  'color-coding': colorCoding,
  'universal-sets': universalSetSearch,
  kernel: solveByKernel,
};
