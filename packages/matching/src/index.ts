export { createGraph, InputError } from '@divmatch/graph';
export type { EdgeTuple, Graph, GraphLike, GraphParts } from '@divmatch/graph';
export { assign, type Assignment } from './assign.js';
export { VertexClass } from './cardinality/alternating-forest.js';
export { gallaiEdmonds, maximumMatching, type GallaiEdmonds } from './cardinality/maximum-matching.js';
export { checkMatching, type MatchingCheck } from './certificates/check-matching.js';
export type { MatchingKind, MaximumMatching, WeightedMatching } from './results.js';
export { MatchingSolver } from './weighted/matching-solver.js';
export { maxWeightMatching, minCostMatching, type WeightedOptions } from './weighted/weighted-matching.js';
