export { resultLine, resultText, type ResultTextOptions } from './result-text.js';
export { verificationLine, verificationText } from './verification-text.js';
export { kernelText, type KernelResult } from './kernel-text.js';
