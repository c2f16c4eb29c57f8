import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Progress } from '@divmatch/diversity';
import { prepareJob, type Job, type Task } from './job.js';
import { lendThreads } from './lend-threads.js';
import type { Reply } from './reply.js';
import { threadControls, type StopFlag } from './thread-controls.js';

export interface WorkerSetup {
  readonly job: Job;
  readonly stopFlag: StopFlag;
  readonly reportsProgress: boolean;
}

export type WorkerMessage = { progress: Progress } | { replies: (Reply | undefined)[]; milliseconds: number };

const { job, stopFlag, reportsProgress } = workerData as WorkerSetup;
const port = parentPort as MessagePort;
const send = (message: WorkerMessage) => port.postMessage(message);
const perform = await prepareJob(job);
const { signal, onProgress } = threadControls(stopFlag, (progress) => reportsProgress && send({ progress }));
const threads = job.threadCount > 1 ? lendThreads(job.threadCount - 1) : undefined;

const MILLISECONDS_BEFORE_FLUSH = 30;

/** Replies go out together, as a message costs more than a small graph, but do not wait for a hard graph. */
async function performAll(tasks: readonly Task[]): Promise<void> {
  const replies: (Reply | undefined)[] = [];
  let started = performance.now();
  const flush = () => {
    if (replies.length === 0) return;
    send({ replies: replies.splice(0), milliseconds: performance.now() - started });
    started = performance.now();
  };
  const timer = setInterval(flush, MILLISECONDS_BEFORE_FLUSH);
  for (const task of tasks) {
    // The only graph of a file gets a result however early the run is stopped, and so does one that was begun.
    const { entry, earlier } = task;
    const isSkipped = signal.aborted && entry.index > 0 && !earlier;
    const reply = isSkipped ? undefined : await perform(task, { signal, onProgress, threads }, { earlier });
    replies.push(reply && 'printed' in reply ? { ...reply, printed: reply.printed.toString() } : reply);
    if (performance.now() - started > MILLISECONDS_BEFORE_FLUSH) flush();
  }
  clearInterval(timer);
  flush();
}

// One task at a time, in order: each has its time limit to itself.
let previous = Promise.resolve();
port.on('message', (tasks: Task[]) => {
  previous = previous.then(() => performAll(tasks));
});
