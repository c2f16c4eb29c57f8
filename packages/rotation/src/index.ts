export { planRotation } from './plan-rotation.js';
export type * from './types.js';
