/**
 * Starts work on each item, at most `window` items ahead, and delivers the outcomes in the items' order,
 * each as soon as it can, also while the source is silent. Memory is bounded by the window.
 * After a failure `onFailure` must make the source end. What was started before a failure is delivered.
 */
export async function forEachInOrder<Item, Outcome>(
  items: AsyncIterable<Item>,
  steps: {
    readonly window: number;
    start(item: Item): Promise<Outcome>;
    deliver(outcome: Outcome, item: Item): Promise<void>;
    onFailure(): void;
  },
): Promise<void> {
  const deliveries: Promise<void>[] = [];
  let last = Promise.resolve();
  try {
    for await (const item of items) {
      const outcome = steps.start(item);
      // Its failure is thrown in its turn; until then it must not count as unhandled.
      outcome.catch(() => undefined);
      last = last.then(async () => steps.deliver(await outcome, item));
      last.catch(steps.onFailure);
      if (deliveries.push(last) >= steps.window) await deliveries.shift();
    }
  } finally {
    await last;
  }
}
