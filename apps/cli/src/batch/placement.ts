import type { GraphEntry } from '@divmatch/formats';
import { andThen, type Eventual } from '@divmatch/graph/internal';
import type { Relay } from '@divmatch/solver/internal';
import type { Controls, Perform, Task } from './job.js';
import type { Pool } from './pool.js';
import type { Reply } from './reply.js';

const MILLISECONDS_ON_MAIN_THREAD = 250;

function isLarge({ loaded, encoded = '' }: GraphEntry): boolean {
  return loaded ? loaded.graph.edgeCount > 500 : encoded.length > 1000;
}

/**
 * Solves one graph at a time where that suits it. The main thread saves a worker's start, but sees Ctrl-C
 * only between steps. So a large graph goes to the pool. So does one that proves hard, with its time limit
 * running and with what was found, and the next ones for as long as they are hard too.
 */
export function placeTasks(
  perform: Perform,
  pool: Pick<Pool, 'perform'>,
  { signal, onProgress }: Controls,
): (task: Task) => Eventual<Reply | undefined> {
  let wasHard = false;
  let started = 0;
  const isLate = () => performance.now() - started > MILLISECONDS_ON_MAIN_THREAD;
  const impatient = {
    get aborted() {
      return (wasHard ||= isLate()) || signal?.aborted === true;
    },
  };
  const controls = { signal: impatient, onProgress };

  async function handOver(task: Task, { outcome }: Relay): Promise<Reply | undefined> {
    const earlier = outcome && { outcome, started: Date.now() - (performance.now() - started) };
    const reply = await pool.perform({ ...task, earlier });
    wasHard = isLate();
    return reply;
  }

  return (task) => {
    started = performance.now();
    const relay: Relay = {};
    if (wasHard || isLarge(task.entry)) return handOver(task, relay);
    return andThen(perform(task, controls, relay), (reply) =>
      wasHard && !('fault' in reply) ? handOver(task, relay) : reply,
    );
  };
}
