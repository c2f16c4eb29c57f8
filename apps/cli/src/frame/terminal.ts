import { once } from 'node:events';
import { terminalSafe } from '@divmatch/formats';

const MILLISECONDS_BETWEEN_UPDATES = 100;
const CLEAR_LINE = '\r\x1b[K';

let isProgressShown = false;
let lastUpdate = performance.now();
let isClosed = false;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (!isClosed && error.code !== 'EPIPE') {
    note(`error: cannot write to standard output: ${error.message}`);
    process.exitCode = 2;
  }
  isClosed = true;
});
// With nobody to read the notes, the results are still wanted.
process.stderr.on('error', () => undefined);

export const canShowProgress: boolean = process.stderr.isTTY && process.env.TERM !== 'dumb';

/** The most entries of one list: a terminal gets an extract, and a pipe everything. */
export const listLimit: number = process.stdout.isTTY ? 100 : Infinity;

/** Whether the reader of standard output has gone, as `head` does. */
export function isOutputClosed(): boolean {
  return isClosed;
}

/** Writes lines to standard output, waiting while its reader is behind. */
export function print(text: string): Promise<void> {
  return write(text.endsWith('\n') ? text : `${text}\n`);
}

/** The same for lines that are sure to be whole. */
export async function write(lines: string | Uint8Array): Promise<void> {
  if (isClosed) return;
  if (process.stdout.isTTY) clearProgress();
  if (process.stdout.write(lines)) return;
  // The listener above deals with an error.
  await once(process.stdout, 'drain').catch(() => undefined);
}

/** Writes one line, which may quote the user's text, to standard error. */
export function note(line: string): void {
  notePlain(terminalSafe(line));
}

export function notePlain(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

/** Replaces the progress line, on a terminal only. Cheap enough to call at every step. */
export function showProgress(line: string): void {
  if (!canShowProgress || performance.now() - lastUpdate < MILLISECONDS_BETWEEN_UPDATES) return;
  lastUpdate = performance.now();
  isProgressShown = true;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}
