export { cheapestFlow } from './flow/cheapest-flow.js';
export type { Network, Passes } from './flow/network.js';
export { CapacityNetwork } from './capacities/capacity-network.js';
export { limitFault, nestQuotas } from './capacities/problem.js';
export { Ranges, readPrice } from './certificates/check-capacities.js';
export { narrowed, toDecimals, toSaved, type WholeNumbers } from './flow/decimals.js';
export { cyclesBetween, splitEvenly } from './flow/decompose.js';
export { readNamed } from './names.js';
export { readNumbered } from './used-vertices.js';
