// Installs divmatch outside the checkout in both ways that users do, and solves a graph with each:
// from the packed packages (of the working tree), and from the repository's git URL (of the last commit).
// Run it as `pnpm run try-install`, after `pnpm run build`. It needs the npm registry.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = dirname(import.meta.dirname);
const scratch = mkdtempSync(join(tmpdir(), 'divmatch-install-'));

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function installAndSolve(label, specifiers) {
  const project = join(scratch, label);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...specifiers);
  const divmatch = (...args) => run(project, join(project, 'node_modules/.bin/divmatch'), ...args);
  const example = (name) => join(root, 'examples', name);

  const { status, value } = JSON.parse(divmatch('solve', example('petersen.g6'), '--json'));
  assert.deepEqual({ status, value }, { status: 'optimal', value: 8 });
  // The worker file and the lazily loaded dependencies are reached only by these.
  assert.match(divmatch('solve', example('cubic-10.g6'), '--jobs', '2'), /^graph 18: optimal/m);
  assert.match(divmatch('solve', example('reviewers.csv'), '--out', 'options.xlsx'), /^Optimal/);
  assert.match(divmatch('solve', example('reviewers.csv'), '--from', 'options.xlsx'), /^Optimal/);
  assert.match(divmatch('solve', example('petersen.g6'), '--out', 'petersen.svg'), /^Optimal/);
  console.log(`${label}: divmatch installs and solves`);
  return project;
}

try {
  const packed = join(scratch, 'tarballs');
  const filters = ['./packages/*', 'divmatch', '!@divmatch/test-support'].map((name) => `--filter=${name}`);
  run(root, 'pnpm', ...filters, 'pack', '--pack-destination', packed);
  const project = installAndSolve(
    'packed',
    readdirSync(packed).map((name) => join(packed, name)),
  );
  const square = `import { solve } from '@divmatch/solver';
    process.stdout.write(String((await solve([[0, 1], [1, 2], [2, 3], [3, 0]])).value));`;
  assert.equal(run(project, process.execPath, '--input-type=module', '--eval', square), '4');
  console.log('packed: @divmatch/solver solves');

  installAndSolve('git', [`git+${pathToFileURL(root)}`]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
