import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Graph } from '@divmatch/graph';

export type Task = 'size' | 'heaviest' | 'cheapest-perfect';

const source = fileURLToPath(new URL('../lemon-driver.cc', import.meta.url));
const driver = fileURLToPath(new URL('lemon-driver', import.meta.url));

/** False, with a line on how to get it, where LEMON or a compiler is missing. */
export function buildLemonDriver(): boolean {
  const isBuilt = spawnSync('g++', ['-O3', '-DNDEBUG', '-w', source, '-o', driver, '-llemon']).status === 0;
  if (!isBuilt) console.log('LEMON is skipped. On Debian: apt-get install g++ liblemon-dev\n');
  return isBuilt;
}

export function runLemon(
  task: Task,
  { vertexCount, edgeCount, from, to, weights }: Graph,
): { optimum: number; seconds: number } {
  const edges = Array.from(from, (_, edge) => `${from[edge]} ${to[edge]} ${weights?.[edge] ?? 1}`);
  const input = `${vertexCount} ${edgeCount}\n${edges.join('\n')}\n`;
  const [optimum, seconds] = execFileSync(driver, [task], { input }).toString().split(' ').map(Number);
  return { optimum, seconds };
}
