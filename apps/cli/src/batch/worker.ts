import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Progress } from '@divmatch/diversity';
import { prepareJob, type Job, type Reply, type Task } from './job.js';

export interface WorkerSetup {
  readonly job: Job;
  /** Shared memory, 1 once the run should stop. Unlike a message, it reaches a thread that is busy. */
  readonly stopFlag: Int32Array;
  readonly reportsProgress: boolean;
}

export type WorkerMessage = { progress: Progress } | { reply: Reply | undefined; milliseconds: number };

const { job, stopFlag, reportsProgress } = workerData as WorkerSetup;
const port = parentPort as MessagePort;
const send = (message: WorkerMessage) => port.postMessage(message);
const perform = await prepareJob(job);
const signal = {
  get aborted() {
    return Atomics.load(stopFlag, 0) === 1;
  },
};

let lastReport = 0;
function onProgress(progress: Progress): void {
  if (!reportsProgress || performance.now() - lastReport < 20) return;
  lastReport = performance.now();
  send({ progress });
}

// One task at a time, in order: each has its time limit to itself.
let previous = Promise.resolve();
port.on('message', (task: Task) => {
  previous = previous.then(async () => {
    const started = performance.now();
    // The only graph of a file gets a result however early the run is stopped.
    const isSkipped = signal.aborted && task.entry.index > 0;
    const reply = isSkipped ? undefined : await perform(task, { signal, onProgress });
    send({ reply, milliseconds: performance.now() - started });
  });
});
