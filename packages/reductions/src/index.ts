export { relaxByFlow, type FlowRelaxation } from './flow/relax-by-flow.js';
export { solveByFlow, type FlowProblem } from './flow/solve-by-flow.js';
export { joinPieces, splitIntoPieces, type Piece, type Split } from './pieces/split.js';
export { reduceEdgeColoring, type EdgeColoringReduction } from './edge-coloring/edge-coloring-reduction.js';
export { fixedSizeKernel, pairKernel, type Kernel } from './kernel/kernels.js';
export { maxWeightTwoFactor, type TwoFactor } from './two-factor/max-weight-two-factor.js';
export { reduceToTwoFactor, type TwoFactorReduction } from './two-factor/two-factor-reduction.js';
export { TwoMatchingSolver } from './two-factor/two-matching.js';
export { splitIntoMatchings } from './flow/konig.js';
