import { InputError } from '@divmatch/graph';
import { demand } from '@divmatch/graph/internal';
import { Derivation } from './derivation.js';
import { Program, type Statement } from './program.js';
import { leastByTable, type Group } from './table.js';

export const PROOF_TITLE = 'divmatch-proof 1';

/** How a proof numbers the vertices and edges, and its barrier. */
export interface ProofHeader {
  readonly vertices: readonly unknown[];
  readonly edges: readonly (readonly [number, number])[];
  readonly barrier: readonly number[];
}

/** Some seconds of work. */
export const MOST_TABLE_STEPS = 2 ** 28;
/** More numbers in one step would fill the memory before the limit on terms could refuse it. */
const MOST_NUMBERS = 2 ** 23;

/**
 * Checks a proof line by line up to its `end`, and returns what it has proven. Holds only the rows of the open
 * scopes. Throws an InputError at the first fault.
 */
export function replay<Stated extends Statement>(
  lines: Iterable<string>,
  statementFor: (header: ProofHeader) => Stated,
): Pick<Derivation, 'most' | 'list'> & { readonly statement: Stated } {
  let derivation: Derivation | undefined;
  let number = 0;
  for (const line of lines) {
    try {
      if (++number === 1) checkTitle(line.trim());
      else if (!derivation) derivation = new Derivation(new Program(statementFor(readHeader(line))));
      else if (line.trim() !== 'end') takeStep(derivation, wordsOf(line.trim()));
      else {
        demand(derivation.depth === 0, 'the proof ends before all its scopes are closed');
        return {
          most: derivation.most,
          list: derivation.list,
          statement: derivation.program.statement as Stated,
        };
      }
    } catch (error) {
      throw error instanceof InputError ? new InputError(`its line ${number}: ${error.reason}`) : error;
    }
  }
  throw new InputError(`it is cut off after ${number} lines, before its "end"`);
}

function checkTitle(line: string): void {
  demand(/^divmatch-proof \d{1,9}$/.test(line), `a proof starts with "${PROOF_TITLE}"`);
  demand(line === PROOF_TITLE, `${line} needs a later release of divmatch`);
}

function readHeader(line: string): ProofHeader {
  let header: Partial<ProofHeader> | null;
  try {
    header = JSON.parse(line) as typeof header;
  } catch {
    throw new InputError('the list of vertices and edges is not complete JSON');
  }
  const { vertices, edges, barrier } = header ?? {};
  demand(Array.isArray(vertices) && Array.isArray(edges), 'there is no list of vertices and edges');
  const areVertices = (list: unknown): list is number[] =>
    Array.isArray(list) && list.every((vertex) => Number.isInteger(vertex) && vertex in vertices);
  demand(
    areVertices(barrier) && edges.every((ends) => areVertices(ends) && ends.length === 2),
    'an edge or the barrier is no list of places among the vertices',
  );
  return { vertices, edges, barrier };
}

function wordsOf(line: string): string[] {
  if (line.length > MOST_NUMBERS) {
    let gaps = 0;
    for (let at = 0; at < line.length && gaps <= MOST_NUMBERS; at++)
      if (line[at] === ' ' || line[at] === ',') gaps++;
    demand(gaps <= MOST_NUMBERS, 'the step has too many numbers to check');
  }
  return line.split(' ');
}

function takeStep(derivation: Derivation, [rule, first = '', ...rest]: string[]): void {
  if (rule === 'bound') {
    demand(rest.length === 0, 'a bound is one number');
    derivation.claim(whole(first));
  } else if (rule === 'list') {
    const list = [first, ...rest].map((word) => (word === '-' ? [] : word.split(',').map(index)));
    const { edgeCount } = derivation.program.statement.graph;
    demand(
      list.flat().every((edge) => edge < edgeCount),
      'a listed edge does not exist',
    );
    derivation.claim(list);
  } else if (rule === 'assume') {
    const terms = new Map(multiples(rest).map(([coefficient, variable]) => [index(variable), coefficient]));
    demand(2 * terms.size === rest.length, 'a variable is listed twice');
    for (const variable of terms.keys()) {
      demand(variable < derivation.program.variableCount, `there is no variable ${variable}`);
    }
    derivation.assume({ terms, limit: whole(first) });
  } else if (rule === 'derive') {
    derivation.derive(whole(first), multiples(rest));
  } else {
    demand(rule === 'table', `${shortened(rule)} is no rule`);
    let work = 0;
    const spend = (steps: number) =>
      demand((work += steps) <= MOST_TABLE_STEPS, 'the table is too large to check');
    const least = leastByTable(derivation, derivation.row(first), rest.map(group), spend);
    demand(least === undefined, 'the table does not refute its row');
    derivation.contradict();
  }
}

function multiples(words: readonly string[]): [bigint, string][] {
  demand(words.length % 2 === 0, 'a number lacks what it multiplies');
  return Array.from({ length: words.length / 2 }, (_, at) => [whole(words[2 * at]), words[2 * at + 1]]);
}

function group(word: string): Group {
  const [slot, items, ...more] = word.split(':');
  demand(items !== undefined && more.length === 0, `${shortened(word)} is no slot with its items`);
  return { slot: index(slot), items: items.split(',').map(index) };
}

function whole(word: string): bigint {
  if (/^-?\d{1,2000}$/.test(word)) return BigInt(word);
  throw new InputError(`${shortened(word)} is no whole number of up to 2000 digits`);
}

function index(word: string): number {
  if (/^\d{1,15}$/.test(word)) return Number(word);
  throw new InputError(`${shortened(word)} is no number of a variable, edge, slot or item`);
}

function shortened(word: string): string {
  return JSON.stringify(word.length > 20 ? `${word.slice(0, 20)}…` : word);
}
