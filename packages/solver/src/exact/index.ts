export { closePair } from './close-pair.js';
export { chooseBest } from './enumerate.js';
export { expandsFast } from './expansion.js';
export { closeWeightedPair } from './weighted-pair.js';
