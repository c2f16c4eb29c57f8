export {
  bitLength,
  commonDivisor,
  commonExponent,
  compareSums,
  exactSum,
  floorDivide,
  fromScaled,
  roundingError,
  timesPowerOfTwo,
  toScaled,
  wholeDecimals,
} from './exact.js';
export * from './arguments.js';
export { counted, listed, quoted, shown, terminalSafe } from './wording.js';
export { warnOfIgnoredOptions, warnOfMisplacedOptions, warnOnce } from './ignored-options.js';
export { checkParts, edgeListParts, indexEdges, writeAdjacency, requireGraph } from './graph.js';
export { andThen, type Eventual } from './eventual.js';
export { demand } from './input-error.js';
