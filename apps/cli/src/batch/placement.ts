import type { GraphEntry } from '@divmatch/formats';
import type { Controls, Perform, Reply, Task } from './job.js';
import type { Pool } from './pool.js';

const MILLISECONDS_ON_MAIN_THREAD = 250;

function isLarge({ loaded, encoded = '' }: GraphEntry): boolean {
  return loaded ? loaded.graph.edgeCount > 500 : encoded.length > 1000;
}

/**
 * Solves one graph at a time where that suits it. The main thread saves a worker's start, but sees Ctrl-C
 * only between steps. So a large graph goes to the pool; so does one that proves hard, to start anew there,
 * and the next ones for as long as they are hard too.
 */
export function placeTasks(perform: Perform, pool: Pool, { signal, onProgress }: Controls) {
  let wasHard = false;
  return async (task: Task): Promise<Reply | undefined> => {
    const deadline = performance.now() + MILLISECONDS_ON_MAIN_THREAD;
    if (!wasHard && !isLarge(task.entry)) {
      const impatient = {
        get aborted() {
          return signal?.aborted || (wasHard ||= performance.now() > deadline);
        },
      };
      const reply = await perform(task, { signal: impatient, onProgress });
      if (!wasHard) return reply;
    }
    const reply = await pool.perform(task);
    wasHard = performance.now() > deadline;
    return reply;
  };
}
