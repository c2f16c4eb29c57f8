import { compareWithLemon } from '../engine/families.js';
import { compareWithJavaScript } from '../engine/javascript-peers.js';
import { compareReuse } from '../engine/reuse.js';

export async function run(): Promise<void> {
  compareWithLemon('speed');
  console.log();
  compareWithJavaScript();
  console.log();
  await compareReuse();
}
