export { closePair } from './close-pair.js';
