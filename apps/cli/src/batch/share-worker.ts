import { parentPort, workerData } from 'node:worker_threads';
import type { Progress } from '@divmatch/diversity';
import { solveShare, type Share } from '@divmatch/solver';
import { threadControls, type StopFlag } from './thread-controls.js';

export interface ShareSetup {
  readonly share: Share;
  readonly stopFlag: StopFlag;
}

export type ShareMessage = { progress: Progress } | { findings: Share };

const { share, stopFlag } = workerData as ShareSetup;
const send = (message: ShareMessage) => parentPort?.postMessage(message);
const controls = threadControls(stopFlag, (progress) => send({ progress }));
send({ findings: await solveShare(share, controls) });
