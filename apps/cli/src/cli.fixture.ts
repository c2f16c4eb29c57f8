import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const binary = fileURLToPath(new URL('../dist/divmatch.js', import.meta.url));

/** Commands run in this folder, which starts as a copy of the examples. */
export const folder = mkdtempSync(join(tmpdir(), 'divmatch-cli-'));
cpSync(fileURLToPath(new URL('../../../examples', import.meta.url)), folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

export const write = (name, content) => writeFileSync(join(folder, name), content);
export const read = (name) => readFileSync(join(folder, name), 'utf8');
export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Runs the built command. Arguments are separated by spaces. */
export function divmatch(line, input = '') {
  return spawnSync(process.execPath, [binary, ...line.split(' ')], { cwd: folder, input, encoding: 'utf8' });
}

/** Starts the built command, for tests that act while it runs. */
export function start(line) {
  const child = spawn(process.execPath, [binary, ...line.split(' ')], { cwd: folder });
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (seen[name] += chunk));
  child.stdin.on('error', () => undefined);
  return {
    child,
    async until(name, pattern) {
      while (!pattern.test(seen[name])) await once(child[name], 'data');
    },
    ended: once(child, 'close').then(([status]) => ({ status, ...seen })),
  };
}
