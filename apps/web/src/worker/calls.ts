import { prepareAlternatives } from '../alternatives/task.js';
import type { Calls, Request, Response } from '../protocol.js';
import { prepareRotation } from '../rotate/task.js';
import { DraftReader } from './draft-reader.js';
import { StopSignal } from './stop-signal.js';
import type { Solution } from './task.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;
const FLOWS = { rotate: prepareRotation, alternatives: prepareAlternatives };

const send = (response: Response) => postMessage(response);
let signal: StopSignal | undefined;
let downloads: Solution['downloads'] = {};
let lastReport = -Infinity;

function report(progress: string): void {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  send({ progress });
}

const calls: Calls = {
  async check(flow, draft) {
    const reader = new DraftReader(draft);
    await FLOWS[flow](reader);
    return reader.reading;
  },
  async run(flow, draft, stopUrl) {
    const controls = { signal: (signal = new StopSignal(stopUrl)), report };
    const reader = new DraftReader(draft);
    const { reading } = reader;
    const search = await FLOWS[flow](reader);
    if (!search || Object.keys(reading.mistakes).length > 0) return { reading };
    send({ progress: 'Searching…' });
    const solution = await search(controls);
    if (!solution) return { reading };
    ({ downloads } = solution);
    return { reading, answer: { report: solution.report, downloads: Object.keys(downloads) } };
  },
  async download(label) {
    const { name, make } = downloads[label];
    return new File([(await make()) as BlobPart], name);
  },
};

export async function answer(request: Request): Promise<void> {
  if (request === 'stop') return signal?.abort();
  const { id, name, args } = request;
  try {
    send({ id, value: await (calls[name] as (...args: unknown[]) => Promise<unknown>)(...args) });
  } catch (error) {
    send({ id, failure: error instanceof Error ? error.message : String(error) });
  }
}
