import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Calls an exported function of a module in a new process, so that it starts cold and its memory is its own. */
export function inChild<Argument, Answer>(
  moduleUrl: string,
  task: (argument: Argument) => Answer,
  argument: Argument,
): Awaited<Answer> & { peakMegabytes: number } {
  const child = fileURLToPath(new URL('child.js', import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [
      '--expose-gc',
      child,
      moduleUrl,
      task.name,
      JSON.stringify(argument),
    ]).toString(),
  );
}

/** Processor time, of all threads, which other work on the machine disturbs less than it does the clock. */
export async function timed<Value>(work: () => Value): Promise<{ value: Awaited<Value>; seconds: number }> {
  // In a child, the garbage from making the input is not charged to the work.
  globalThis.gc?.();
  const before = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

/** Prints the head of a Markdown table, and returns what prints a row. */
export function startTable(...columns: string[]): (...cells: (string | number)[]) => void {
  const printRow = (...cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
  return printRow;
}
