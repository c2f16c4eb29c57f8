export * from './enumeration.js';
export * from './graphs.js';
