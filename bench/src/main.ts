import { readdirSync } from 'node:fs';

// Each file in suites/ exports `run`. `pnpm bench engine` runs one; no name runs all.
const folder = new URL('suites/', import.meta.url);
const suites = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));
const asked = process.argv.length > 2 ? process.argv.slice(2) : suites;
const unknown = asked.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${suites.join(', ')}.`);
  process.exit(2);
}
for (const name of asked) {
  console.log(`\n## ${name}\n`);
  const suite: { run(): void | Promise<void> } = await import(new URL(`${name}.js`, folder).href);
  await suite.run();
}
