export { colorCoding, type ColorCodingOptions } from './color-coding/random-colorings.js';
export { universalSetSearch } from './color-coding/universal-colorings.js';
export { requireCovered, type Coverage } from './coverage.js';
export { cheapestMatching, farthestMatching, farthestMaximumMatching } from './farthest-matching.js';
export type { UniversalFamily } from './universal/family.js';
export { universalFamily } from './universal/universal-family.js';
