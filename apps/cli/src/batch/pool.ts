import { Worker } from 'node:worker_threads';
import type { Progress } from '@divmatch/diversity';
import type { Job, Reply, Task } from './job.js';
import type { WorkerMessage, WorkerSetup } from './worker.js';

interface Order {
  readonly task: Task;
  resolve(reply: Reply | undefined): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  readonly orders: Order[];
  /** How many tasks it may hold: many while they are quick, so it never waits; else one, to share evenly. */
  capacity: number;
}

const QUICK_MILLISECONDS = 20;
const QUICK_CAPACITY = 32;

/** Worker threads, started as they are needed. */
export class Pool {
  private readonly threads: Thread[] = [];
  private readonly waiting: Order[] = [];
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly job: Job,
    private readonly size: number,
    private readonly onProgress: ((progress: Progress) => void) | undefined,
  ) {}

  /** Resolves to undefined where the pool was stopped before the task began. */
  perform(task: Task): Promise<Reply | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ task, resolve, reject });
      this.dispatch();
    });
  }

  /** Running tasks end with their best so far. */
  stop(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const thread =
        this.threads.find(({ orders }) => orders.length === 0) ??
        (this.threads.length < this.size ? this.startThread() : undefined) ??
        this.threads.find(({ orders, capacity }) => orders.length < capacity);
      if (!thread) return;
      const order = this.waiting.shift() as Order;
      thread.orders.push(order);
      thread.worker.postMessage(order.task);
    }
  }

  private startThread(): Thread {
    const { job, stopFlag, onProgress } = this;
    const workerData: WorkerSetup = { job, stopFlag, reportsProgress: onProgress !== undefined };
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData });
    const thread: Thread = { worker, orders: [], capacity: 1 };
    worker.on('message', (message: WorkerMessage) => {
      if ('progress' in message) return onProgress?.(message.progress);
      thread.capacity = message.milliseconds < QUICK_MILLISECONDS ? QUICK_CAPACITY : 1;
      thread.orders.shift()?.resolve(message.reply);
      this.dispatch();
    });
    const fail = (error: unknown) => thread.orders.forEach((order) => order.reject(error));
    worker.on('error', fail);
    worker.on('exit', (code) => fail(new Error(`a worker thread ended with status ${code}`)));
    this.threads.push(thread);
    return thread;
  }
}
