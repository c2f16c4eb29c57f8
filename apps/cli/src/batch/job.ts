import type { MatchResult, OwnMeasure, SolveResult } from '@divmatch/diversity';
import { loadGraph, type GraphEntry, type LoadedGraph } from '@divmatch/formats';
import { loadPassingGraph } from '@divmatch/formats/internal';
import { resultLine, resultText } from '@divmatch/report';
import { InputError, type GraphLike } from '@divmatch/graph';
import { andThen, type Eventual } from '@divmatch/graph/internal';
import { match, solve, type MatchOptions, type SolveOptions } from '@divmatch/solver';
import { solveInRelay, type Attempt, type Relay } from '@divmatch/solver/internal';
import { loadMeasure, measureNames } from '../frame/measure-module.js';
import type { Matchings } from '../saved/given-matchings.js';
import { jsonLine } from '../frame/json-line.js';
import { LinePatterns, MOST_PATTERNED_VERTICES } from './line-patterns.js';

export type Result = SolveResult<string> | MatchResult<string>;

/** What is asked of every graph. Plain data, so that it can be posted to a worker. */
export interface Question {
  readonly command: 'solve' | 'match';
  readonly options: Omit<SolveOptions, 'measure' | 'from' | 'proof' | keyof Controls> & MatchOptions;
  /** A built-in measure's name or a module's path. */
  readonly measure?: string | undefined;
}

export interface Job extends Question {
  readonly style: 'json' | 'line' | 'text';
  /** The most entries of a list that plain text shows. */
  readonly listLimit: number;
  /** How many threads one graph may use. */
  readonly threadCount: number;
  readonly saveAs: 'json' | 'table' | undefined;
  readonly wantsProof: boolean;
}

export interface Task {
  readonly entry: GraphEntry;
  readonly from: Matchings | undefined;
  /** What the main thread had found when it gave the graph up. */
  readonly earlier?: Attempt | undefined;
}

/** Results are turned into text where they are found: text is cheap to post between threads. */
export type Reply =
  | {
      /** Without a line break at its end. Bytes are good only until the next task starts. */
      readonly printed: string | Buffer;
      readonly json: string | undefined;
      readonly result: Result | undefined;
      /** In pieces, as a long proof would not fit one string. */
      readonly proof: readonly string[] | undefined;
      readonly notes: readonly string[];
    }
  | { readonly fault: string; readonly concernsEveryGraph: boolean };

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

  const patterns = new LinePatterns();

  function jsonOf(result: Result, entry: GraphEntry, { names }: LoadedGraph): string | Buffer {
    const isSmall = entry.encoded !== undefined && names.length <= MOST_PATTERNED_VERTICES;
    const patterned = isSmall && 'value' in result ? patterns.lineOf(result, entry.index) : undefined;
    return patterned ?? jsonLine(withIndex(result, entry));
  }

  function replyWith(
    entry: GraphEntry,
    named: LoadedGraph,
    result: Result,
    proof: string[] | undefined,
  ): Reply {
    const { style, saveAs } = job;
    const json = style === 'json' || saveAs === 'json' ? jsonOf(result, entry, named) : '';
    return {
      printed: style === 'json' ? json : textOf(job, result, entry, named),
      json: saveAs === 'json' ? json.toString() : undefined,
      result: saveAs === 'table' ? withIndex(result, entry) : undefined,
      proof,
      notes: named.notes,
    };
  }

  const answer: Perform = ({ entry, from }, { signal, onProgress, threads }, relay) => {
    const named = load(entry);
    const pieces: string[] | undefined = job.wantsProof ? [] : undefined;
    const proof = pieces && ((text: string) => void pieces.push(text));
    const result =
      job.command === 'match'
        ? match(named, job.options)
        : solveInRelay(named, { ...options, from, proof, signal, onProgress, threads }, relay);
    return andThen(result as Eventual<Result>, (found) => replyWith(entry, named, found, pieces));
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

function textOf(
  { style, listLimit }: Job,
  result: Result,
  { index }: GraphEntry,
  { names }: LoadedGraph,
): string {
  return style === 'line'
    ? `graph ${index}: ${resultLine(result)}`
    : resultText(result, { names, listLimit }).replace(/\n$/, '');
}

/** Changes the result, as a spread would be slow. */
function withIndex(result: Result, { index }: GraphEntry): Result {
  return Object.assign(result, { index });
}
