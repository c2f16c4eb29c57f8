import { loadGraph } from '@divmatch/formats';
import { InputError } from '@divmatch/graph';
import { reportBadInput } from '../frame/exit.js';
import type { OutputFlags, ReadingFlags } from '../frame/flags.js';
import { fileName, readBatches, readingLine } from '../frame/input.js';
import { catchInterruption } from '../frame/interruption.js';
import { usesWeights } from '../frame/measure-module.js';
import { isOutputClosed, listLimit, note } from '../frame/terminal.js';
import { isInShard, type BatchFlags } from './flags.js';
import { forEachInOrder, forEachInTurn } from './in-order.js';
import { prepareJob, type Job, type Question, type Task } from './job.js';
import { lookAhead } from './look-ahead.js';
import { placeTasks } from './placement.js';
import { Pool } from './pool.js';
import { Printer } from './printer.js';
import { ProgressDisplay } from './progress-display.js';
import { ProofFile } from './proof-file.js';
import type { Reply } from './reply.js';
import { ResultFile } from './result-file.js';

export type FileFlags = ReadingFlags &
  OutputFlags &
  BatchFlags & { readonly from?: string[]; readonly proof?: string; readonly attributes?: string };

const GRAPHS_AHEAD_PER_THREAD = 1024;

/** Puts the question to each graph of the file, and prints the answers in order. */
export async function answerFile(path: string, question: Question, flags: FileFlags): Promise<void> {
  const { jobs, shard, from = [] } = flags;
  const inputs = [path, question.measure, flags.attributes, ...from];
  const saved = flags.out === undefined ? undefined : new ResultFile(flags.out, inputs);
  const proofs = flags.proof === undefined ? undefined : new ProofFile(flags.proof, inputs, flags.out);
  const given = await Promise.all(
    from.map(async (file) => (await import('../saved/given-matchings.js')).readGivenMatchings(file)),
  );
  const stop = new AbortController();
  const { signal } = stop;
  const weights = usesWeights({ ...question.options, measure: question.measure });
  const { only, batches } = await lookAhead(readBatches(path, flags, { weights, signal }));
  if (only) note(readingLine(only.file, loadGraph(only)));

  const job: Job = {
    ...question,
    style: flags.json ? 'json' : only ? 'text' : 'line',
    listLimit,
    threadCount: only ? jobs : 1,
    saveAs: saved?.saveAs,
    wantsProof: proofs !== undefined,
  };
  const display = new ProgressDisplay(only !== undefined);
  const pool = new Pool(job, jobs, display.onProgress);
  const printer = new Printer(!question.options.best);
  signal.addEventListener('abort', () => pool.stop());
  let format: string | undefined;
  let graphCount = 0;
  let answerCount = 0;

  async function* selected(): AsyncGenerator<Task[]> {
    for await (const batch of batches) {
      const tasks: Task[] = [];
      for (const entry of batch) {
        if (weights && !format && entry.line !== undefined)
          note(`${entry.file}: ${entry.format} has no weights, so every edge counts as 1`);
        format = entry.format;
        graphCount++;
        if (!isInShard(entry.index, shard)) continue;
        saved?.expect(entry);
        tasks.push({ entry, from: from.length > 0 ? given.flatMap((of) => of(entry.index)) : undefined });
      }
      yield tasks;
    }
  }

  function deliver(reply: Reply | undefined, { entry }: Task): Promise<unknown> | undefined {
    if (!reply) return undefined;
    if ('fault' in reply) {
      if (only || reply.concernsEveryGraph) throw new InputError(reply.fault);
      return printer.flush().then(() => reportBadInput(reply.fault));
    }
    if (!only && reply.notes.length > 0) {
      void printer.flush();
      note(`${entry.file}, graph ${entry.index}: ${reply.notes.join('; ')}`);
    }
    answerCount++;
    display.countAnswer();
    proofs?.add(reply.proof ?? [], only ? undefined : entry.index);
    if (isOutputClosed() && !saved && !proofs) stop.abort();
    const printed = printer.add(reply.printed);
    return saved ? Promise.all([saved.add(reply, !only), printed]) : printed;
  }

  try {
    const perform = await prepareJob(job);
    const place = placeTasks(perform, pool, { signal, onProgress: display.onProgress });
    // A ranking cannot stop early, so Ctrl-C must end the process.
    if (!question.options.best) catchInterruption().addEventListener('abort', () => stop.abort());
    const here = job.command === 'solve' ? place : (task: Task) => perform(task, {});
    const answering =
      jobs > 1 && !only
        ? forEachInOrder(
            selected(),
            { start: (task) => pool.perform(task), deliver, stop },
            jobs * GRAPHS_AHEAD_PER_THREAD,
          )
        : forEachInTurn(selected(), { start: here, deliver, stop });
    await answering
      .catch((error: Error) => {
        if (error.name !== 'AbortError') throw error;
      })
      .finally(() => printer.flush());
    const isComplete = !signal.aborted && !process.exitCode;
    if (answerCount > 0 || isComplete) {
      await saved?.commit();
      proofs?.commit();
    }
    if (!only && !signal.aborted) {
      note(`${fileName(path)}: ${format ? `${format}, ` : ''}${graphCount} graphs, ${answerCount} answered`);
    }
  } finally {
    display.close();
    stop.abort();
    await pool.close();
  }
}
