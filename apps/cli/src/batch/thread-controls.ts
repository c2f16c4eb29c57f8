import type { Progress } from '@divmatch/diversity';

/** Shared memory, 1 once a run should stop. Unlike a message, it reaches a thread that is busy. */
export type StopFlag = Int32Array;

export const createStopFlag = (): StopFlag => new Int32Array(new SharedArrayBuffer(4));

export function raise(flag: StopFlag): void {
  Atomics.store(flag, 0, 1);
}

const MILLISECONDS_BETWEEN_REPORTS = 20;

/** The controls of a run on a worker thread. Of reports in quick succession, the last is sent a little later. */
export function threadControls(flag: StopFlag, send: (progress: Progress) => unknown) {
  let lastSent = 0;
  let timer: NodeJS.Timeout | undefined;
  let latest: Progress;
  const flush = () => {
    clearTimeout(timer);
    timer = undefined;
    lastSent = performance.now();
    send(latest);
  };
  return {
    signal: {
      get aborted() {
        return Atomics.load(flag, 0) === 1;
      },
    },
    onProgress(progress: Progress): void {
      latest = progress;
      if (performance.now() - lastSent >= MILLISECONDS_BETWEEN_REPORTS) flush();
      else timer ??= setTimeout(flush, MILLISECONDS_BETWEEN_REPORTS).unref();
    },
  };
}
