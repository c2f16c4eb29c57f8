import type { OwnMeasure } from '@divmatch/diversity';
import { loadGraph, type GraphEntry } from '@divmatch/formats';
import { loadPassingGraph } from '@divmatch/formats/internal';
import { InputError, type GraphLike } from '@divmatch/graph';
import { andThen, type Eventual } from '@divmatch/graph/internal';
import { match, solve, type MatchOptions, type SolveOptions } from '@divmatch/solver';
import { solveInRelay, type Attempt, type Relay } from '@divmatch/solver/internal';
import { loadMeasure, measureNames } from '../frame/measure-module.js';
import type { Matchings } from '../saved/given-matchings.js';
import { ReplyWriter, type Reply, type ReplyForm, type Result } from './reply.js';

/** What is asked of every graph. Plain data, so that it can be posted to a worker. */
export interface Question {
  readonly command: 'solve' | 'match';
  readonly options: Omit<SolveOptions, 'measure' | 'from' | 'proof' | keyof Controls> & MatchOptions;
  /** A built-in measure's name or a module's path. */
  readonly measure?: string | undefined;
}

export interface Job extends Question, ReplyForm {
  /** How many threads one graph may use. */
  readonly threadCount: number;
  readonly wantsProof: boolean;
}

export interface Task {
  readonly entry: GraphEntry;
  readonly from: Matchings | undefined;
  /** What the main thread had found when it gave the graph up. */
  readonly earlier?: Attempt | undefined;
}

export type Controls = Pick<SolveOptions, 'signal' | 'onProgress' | 'threads'>;
/** One task at a time: the next may start only once the reply is there. */
export type Perform = (task: Task, controls: Controls, relay?: Relay) => Eventual<Reply>;

const EMPTY_GRAPH: GraphLike = [];

export async function prepareJob(job: Job): Promise<Perform> {
  const measure = job.measure === undefined ? undefined : await loadMeasure(job.measure);
  // A spread that adds keys makes a new hidden class each time, which costs more than a small graph. So all are here.
  const unset = {
    from: undefined,
    proof: undefined,
    signal: undefined,
    onProgress: undefined,
    threads: undefined,
  };
  const options: SolveOptions<string, OwnMeasure> = { ...job.options, measure, ...unset };

  // A user's measure may hold on to a graph's arrays.
  const load = job.measure === undefined || measureNames.includes(job.measure) ? loadPassingGraph : loadGraph;

  /** A refusal that the empty graph gets too is about the options. */
  const isAboutOptions = (error: InputError, from: Matchings | undefined) =>
    solve(EMPTY_GRAPH, { ...options, from: from?.map(() => []) }).then(
      () => false,
      (other: InputError) => other.reason === error.reason,
    );

  async function refusal(error: unknown, { entry, from }: Task): Promise<Reply> {
    if (!(error instanceof InputError)) throw error;
    const concernsEveryGraph = !error.file && (await isAboutOptions(error, from));
    const isPlaced = concernsEveryGraph || error.file;
    return { fault: (isPlaced ? error : new InputError(error.reason, entry)).message, concernsEveryGraph };
  }

  const replies = new ReplyWriter(job);
  const answer: Perform = ({ entry, from }, { signal, onProgress, threads }, relay) => {
    const named = load(entry);
    const pieces: string[] | undefined = job.wantsProof ? [] : undefined;
    const proof = pieces && ((text: string) => void pieces.push(text));
    const result =
      job.command === 'match'
        ? match(named, job.options)
        : solveInRelay(named, { ...options, from, proof, signal, onProgress, threads }, relay);
    return andThen(result as Eventual<Result>, (found) => replies.write(entry, named, found, pieces));
  };

  return (task, controls, relay) => {
    try {
      const reply = answer(task, controls, relay);
      return reply instanceof Promise ? reply.catch((error) => refusal(error, task)) : reply;
    } catch (error) {
      return refusal(error, task);
    }
  };
}
