import { Worker } from 'node:worker_threads';
import type { Progress } from '@divmatch/diversity';
import type { Job, Task } from './job.js';
import type { Reply } from './reply.js';
import { createStopFlag, raise } from './thread-controls.js';
import type { WorkerMessage, WorkerSetup } from './worker.js';

interface Order {
  readonly task: Task;
  resolve(reply: Reply | undefined): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  readonly orders: Order[];
  /** Tasks a message: many while they are quick, to save messages; else one, to share them evenly. */
  batchSize: number;
}

const MILLISECONDS_PER_BATCH = 20;
const MAX_BATCH_SIZE = 256;

/** Worker threads, started as they are needed. */
export class Pool {
  private readonly threads: Thread[] = [];
  private readonly waiting: Order[] = [];
  private readonly stopFlag = createStopFlag();

  constructor(
    private readonly job: Job,
    private readonly size: number,
    private readonly onProgress: ((progress: Progress) => void) | undefined,
  ) {}

  /** Resolves to undefined where the pool was stopped before the task began. */
  perform(task: Task): Promise<Reply | undefined> {
    return new Promise((resolve, reject) => {
      // Tasks that arrive in the same turn of the event loop are dispatched together.
      if (this.waiting.push({ task, resolve, reject }) === 1) setImmediate(() => this.dispatch());
    });
  }

  /** Running tasks end with their best so far. */
  stop(): void {
    raise(this.stopFlag);
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const thread =
        this.threads.find(({ orders }) => orders.length === 0) ??
        (this.threads.length < this.size ? this.startThread() : undefined) ??
        this.threads.find(({ orders, batchSize }) => batchSize > 1 && orders.length <= batchSize);
      if (!thread) return;
      const batch = this.waiting.splice(0, thread.batchSize);
      thread.orders.push(...batch);
      thread.worker.postMessage(batch.map(({ task }) => task));
    }
  }

  private startThread(): Thread {
    const { job, stopFlag, onProgress } = this;
    const workerData: WorkerSetup = { job, stopFlag, reportsProgress: onProgress !== undefined };
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData });
    const thread: Thread = { worker, orders: [], batchSize: 1 };
    worker.on('message', (message: WorkerMessage) => {
      if ('progress' in message) return onProgress?.(message.progress);
      const fitting = Math.ceil((MILLISECONDS_PER_BATCH * message.replies.length) / message.milliseconds);
      thread.batchSize = Math.min(fitting, 2 * thread.batchSize, MAX_BATCH_SIZE);
      for (const reply of message.replies) thread.orders.shift()?.resolve(reply);
      this.dispatch();
    });
    const fail = (error: unknown) => thread.orders.forEach((order) => order.reject(error));
    worker.on('error', fail);
    worker.on('exit', (code) => fail(new Error(`a worker thread ended with status ${code}`)));
    this.threads.push(thread);
    return thread;
  }
}
