import { compareWithLemon } from '../engine/families.js';

export function run(): void {
  compareWithLemon('scaling');
}
