import { useState } from 'preact/hooks';
import type { Form } from '../form/use-form.js';
import type { Answer, Draft } from '../protocol.js';
import { WorkerClient } from './worker-client.js';

export interface Running {
  readonly progress: string;
  readonly stopUrl: string;
  readonly isStopping: boolean;
}

export interface Finished extends Answer {
  /** What it answers. */
  readonly draft: Draft;
}

export interface Run {
  readonly running: Running | undefined;
  readonly finished: Finished | undefined;
  readonly failure: string | undefined;
  start(draft: Draft): Promise<void>;
  /** Ends the search, and keeps its best result. */
  stop(): void;
  /** Ends the search at once, and forgets every result. */
  discard(): void;
  download(label: string): Promise<void>;
}

/** A form's searches, and the last answer. The worker keeps the whole result, and makes the downloads. */
export function useRun(form: Form): Run {
  const [running, setRunning] = useState<Running>();
  const [finished, setFinished] = useState<Finished>();
  const [failure, setFailure] = useState<string>();
  const [client] = useState(
    () => new WorkerClient((progress) => setRunning((now) => now && { ...now, progress })),
  );

  return {
    running,
    finished,
    failure,
    async start(draft) {
      if (running) return;
      const stopUrl = URL.createObjectURL(new Blob(['running']));
      setRunning({ progress: 'Reading…', stopUrl, isStopping: false });
      setFailure(undefined);
      try {
        const { reading, answer } = await client.call('run', form.flow, draft, stopUrl);
        if (answer) setFinished({ ...answer, draft });
        else form.refuse(reading, draft);
      } catch (error) {
        setFinished(undefined);
        if ((error as Error).name !== 'AbortError') setFailure((error as Error).message);
      } finally {
        URL.revokeObjectURL(stopUrl);
        setRunning(undefined);
      }
    },
    stop() {
      if (!running) return;
      URL.revokeObjectURL(running.stopUrl);
      client.send('stop');
      setRunning({ ...running, isStopping: true });
    },
    discard() {
      client.cancel();
      setFinished(undefined);
      setFailure(undefined);
    },
    download: (label) =>
      client.call('download', label).then(save, (error: Error) => setFailure(error.message)),
  };
}

function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
