// Compiles each src/**/NAME.kernel.ts to WebAssembly, and writes it as text to NAME.binary.ts for tsc to build.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';

const root = join(import.meta.dirname, 'src');
const ALLOCATOR = 'wasm/allocator.as.ts';
// Memory starts large enough for small graphs: when it first grows, V8 recompiles all code that reads typed arrays.
const FLAGS =
  '-O3 --runtime stub --noAssert --uncheckedBehavior always --use abort= --enable simd --initialMemory 4';

/** A module as AssemblyScript reads it. NAME.as.ts, where there is one, takes the place of NAME.ts. */
function readModule(path) {
  const twin = join(root, path.replace(/\.ts$/, '.as.ts'));
  return readFileSync(existsSync(twin) ? twin : join(root, path), 'utf8')
    .replace(/^(import|export) (?:type )?(\{[^}]*\}) from '(.*)\.js'/gm, (_, verb, names, from) => {
      return `${verb} ${names.replace(/\btype /g, '')} from '${from}'`;
    })
    .replace(/\/\/ @inline$/gm, '@inline');
}

function collectModules(path, modules) {
  if (modules.has(path)) return modules;
  modules.set(path, readModule(path));
  for (const [, from] of modules.get(path).matchAll(/ from '(\.[^']*)'/g)) {
    collectModules(posix.join(posix.dirname(path), `${from}.ts`), modules);
  }
  return modules;
}

async function compile(entry, modules) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error } = await asc.main([entry, ALLOCATOR, '--outFile', 'kernel.wasm', ...FLAGS.split(' ')], {
    stderr: process.stderr,
    readFile: (path) => modules.get(posix.normalize(path.replaceAll(sep, '/'))) ?? null,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`${entry} does not compile to WebAssembly: ${error.message}`);
  return Buffer.from(binary).toString('base64');
}

const paths = readdirSync(root, { recursive: true }).map((path) => path.replaceAll(sep, '/'));
for (const entry of paths.filter((path) => path.endsWith('.kernel.ts'))) {
  const modules = collectModules(entry, collectModules(ALLOCATOR, new Map()));
  const compiler = readFileSync(new URL(import.meta.resolve('assemblyscript/package.json')), 'utf8');
  const hash = createHash('sha256').update(JSON.stringify([FLAGS, compiler, ...modules]));
  const heading = `// Written by build-wasm.js from sources with the hash ${hash.digest('hex')}.\n`;
  const target = join(root, entry.replace(/kernel\.ts$/, 'binary.ts'));
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) continue;
  writeFileSync(target, `${heading}export const binary: string = '${await compile(entry, modules)}';\n`);
}
