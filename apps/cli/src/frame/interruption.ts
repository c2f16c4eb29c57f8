const controller = new AbortController();
let isCaught = false;

/** Aborted by the first Ctrl-C, once `catchInterruption` was called. */
export const interruption: AbortSignal = controller.signal;

/**
 * From now on Ctrl-C asks the run to stop and print what it has; a second one ends the process.
 * Call it after reading: until there is something to print, Ctrl-C should end the process at once.
 */
export function catchInterruption(): AbortSignal {
  if (!isCaught) {
    isCaught = true;
    let firstAt = Infinity;
    process.on('SIGINT', () => {
      // Under npm or pnpm, one key press arrives twice: from the terminal, and passed on by the parent.
      if (performance.now() - firstAt > 300) process.exit(130);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort();
    });
  }
  return interruption;
}
