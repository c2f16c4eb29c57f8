import { spawnSync } from 'node:child_process';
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

/** Undefined where LEMON had to be stopped: it gets a minute, and one more for each million edges. */
export function runLemon(
  task: Task,
  { vertexCount, edgeCount, from, to, weights }: Graph,
): { optimum: number; seconds: number } | undefined {
  const edges = Array.from(from, (_, edge) => `${from[edge]} ${to[edge]} ${weights?.[edge] ?? 1}`);
  const input = `${vertexCount} ${edgeCount}\n${edges.join('\n')}\n`;
  const timeout = 60_000 + Math.round(0.06 * edgeCount);
  const { stdout, status, error } = spawnSync(driver, [task], { input, timeout });
  if (error && 'code' in error && error.code === 'ETIMEDOUT') return undefined;
  if (status !== 0) throw error ?? new Error(`LEMON's driver ended with status ${status}`);
  const [optimum, seconds] = stdout.toString().split(' ').map(Number);
  return { optimum, seconds };
}
