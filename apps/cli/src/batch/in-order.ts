import { setImmediate } from 'node:timers/promises';
import type { Eventual } from '@divmatch/graph/internal';

const MILLISECONDS_BETWEEN_PAUSES = 25;

export interface Steps<Item, Outcome> {
  start(item: Item): Eventual<Outcome>;
  /** Returns a promise only where there is something to wait for. */
  deliver(outcome: Outcome, item: Item): Promise<unknown> | undefined;
  /** No item is started after an abort, which must make the source end. A failure aborts too. */
  readonly stop: AbortController;
}

/** Delivers each item's outcome before it starts the next. For work on this thread. */
export async function forEachInTurn<Item, Outcome>(
  batches: AsyncIterable<readonly Item[]>,
  { start, deliver, stop: { signal } }: Steps<Item, Outcome>,
): Promise<void> {
  let lastPause = Date.now();
  for await (const batch of batches) {
    for (const item of batch) {
      if (Math.abs(Date.now() - lastPause) > MILLISECONDS_BETWEEN_PAUSES) {
        // Ctrl-C and a closed pipe arrive only when the event loop turns.
        await setImmediate();
        lastPause = Date.now();
      }
      if (signal.aborted) return;
      const outcome = start(item);
      const delivery = deliver(outcome instanceof Promise ? await outcome : outcome, item);
      if (delivery) await delivery;
    }
  }
}

/**
 * Starts work on batches, about `window` items ahead, and delivers the outcomes in the items' order, each as soon
 * as it can, also while the source is silent. What was started before a failure is delivered.
 */
export async function forEachInOrder<Item, Outcome>(
  batches: AsyncIterable<readonly Item[]>,
  { start, deliver, stop }: Steps<Item, Outcome>,
  window: number,
): Promise<void> {
  const pending: { readonly size: number; readonly delivered: Promise<void> }[] = [];
  let ahead = 0;
  let last = Promise.resolve();
  try {
    for await (const batch of batches) {
      if (stop.signal.aborted) return;
      const outcomes = batch.map((item) => Promise.resolve(start(item)));
      // A failure is thrown in its turn; until then it must not count as unhandled.
      for (const outcome of outcomes) outcome.catch(ignore);
      last = last.then(async () => {
        for (let index = 0; index < batch.length; index++) {
          const delivery = deliver(await outcomes[index], batch[index]);
          if (delivery) await delivery;
        }
      });
      last.catch(() => stop.abort());
      pending.push({ size: batch.length, delivered: last });
      for (ahead += batch.length; ahead >= window; pending.shift()) {
        await pending[0].delivered;
        ahead -= pending[0].size;
      }
    }
  } finally {
    await last;
  }
}

function ignore(): void {}
