import { solve } from '@divmatch/solver';
import { inChild, startTable } from '../harness.js';
import { families, type Family } from '../solver/families.js';
import { solveTextbookModel } from '../solver/textbook-mip.js';

const TIME_LIMIT = 30;
const SIZES = [1000, 10_000, 100_000];
const LARGEST_FOR_MIP = 10_000;

/** By the clock, which the time limit goes by too. */
export async function measure({ family, size, isMip }: { family: Family; size: number; isMip: boolean }) {
  const graph = families[family](size);
  const started = performance.now();
  const result = await (isMip
    ? solveTextbookModel(graph, TIME_LIMIT)
    : solve(graph, { timeLimit: TIME_LIMIT }));
  if (!('value' in result)) throw new Error(`no pair for ${family}`);
  return {
    value: result.value,
    bound: Number(result.upperBound),
    seconds: (performance.now() - started) / 1000,
  };
}

export function run(): void {
  const columns = ['value', 'bound', 'seconds', 'MB'];
  const printRow = startTable(
    'graph',
    'vertices',
    ...columns,
    ...columns.map((name) => `MIP ${name}`),
    'speed-up',
  );
  const cells = ({
    value,
    bound,
    seconds,
    peakMegabytes,
  }: Awaited<ReturnType<typeof measure>> & { peakMegabytes: number }) => [
    value ?? 'none',
    bound,
    seconds.toFixed(seconds < 10 ? 2 : 1),
    peakMegabytes,
  ];
  const speedUps: number[] = [];
  for (const family of Object.keys(families) as Family[]) {
    for (const size of SIZES) {
      const ours = inChild(import.meta.url, measure, { family, size, isMip: false });
      const head = [family, size.toLocaleString('en'), ...cells(ours)];
      if (size > LARGEST_FOR_MIP) {
        printRow(...head, ...columns.map(() => ''), '');
        continue;
      }
      const mip = inChild(import.meta.url, measure, { family, size, isMip: true });
      if ((mip.value ?? 0) > ours.bound || (ours.value ?? 0) > mip.bound)
        throw new Error(`${family}, ${size}: one solver's value beats the other's bound`);
      const speedUp = Math.min(mip.seconds, TIME_LIMIT) / ours.seconds;
      speedUps.push(speedUp);
      printRow(...head, ...cells(mip), speedUp.toFixed(speedUp < 10 ? 1 : 0));
    }
  }
  const mean = Math.exp(speedUps.reduce((sum, speedUp) => sum + Math.log(speedUp), 0) / speedUps.length);
  console.log(`\nGeometric mean of the speed-ups: ${mean.toFixed(0)}`);
}
