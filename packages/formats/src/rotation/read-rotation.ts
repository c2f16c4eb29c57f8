import type { RotationProblem } from '@divmatch/rotation';
import { MAX_ROSTER_ROWS, MAX_ROTATION_ROWS } from '../limits.js';
import { readTableUpTo, type Table } from '../tables/read-table.js';
import { Directory } from './directory.js';
import { readHistory } from './history.js';
import { readPairList } from './pair-list.js';
import { readRoster, type RosterOptions } from './roster.js';
import { readAbsences, readPins } from './round-rules.js';

export interface RotationFile {
  /** The name that messages use. */
  readonly file: string;
  readonly bytes: Uint8Array;
}

export type RotationFiles = { readonly roster: RotationFile } & {
  readonly [Role in 'history' | 'avoid' | 'allowed' | 'absent' | 'pins']?: RotationFile | undefined;
};

export interface ReadRotationOptions extends RosterOptions {
  /** These two are for the roster; in the other files they are always detected. */
  readonly delimiter?: string | undefined;
  readonly sheet?: string | undefined;
  readonly encoding?: string | undefined;
  readonly decimal?: 'point' | 'comma' | undefined;
}

export interface LoadedRotation {
  readonly problem: Omit<RotationProblem, 'rounds' | 'odd' | 'cooldown'>;
  /** The roster's columns besides the names, as `apart` and `together` take them. */
  readonly otherColumns: string[];
  /** How each file was read, and names that may be misspelt. */
  readonly notes: string[];
}

/** Reads the files of a rotation and checks their names against the roster. */
export async function readRotation(
  files: RotationFiles,
  options: ReadRotationOptions = {},
): Promise<LoadedRotation> {
  const { encoding, delimiter, sheet, header, decimal } = options;
  const roster = await readTableUpTo(MAX_ROSTER_ROWS, files.roster.bytes, {
    file: files.roster.file,
    encoding,
    delimiter,
    sheet,
    header,
  });
  const { summary, otherColumns, ...people } = readRoster(roster, options);
  const directory = new Directory(people.people, options.names);
  const read = async <Content>(source: RotationFile | undefined, interpret: (table: Table) => Content) =>
    source && interpret(await readSideTable(source, encoding));

  const past = await read(files.history, (table) => readHistory(table, directory));
  const firstRound = (past?.history.at(-1)?.round ?? 0) + 1;
  const allowed = await read(files.allowed, (table) =>
    readPairList(table, directory, { isWeighted: true, decimal }),
  );
  const avoid = await read(files.avoid, (table) => readPairList(table, directory, { isWeighted: false }));
  const away = await read(files.absent, (table) => readAbsences(table, directory, firstRound));
  const pinned = await read(files.pins, (table) =>
    readPins(table, directory, firstRound, away?.absent ?? []),
  );
  return {
    problem: {
      ...people,
      history: past?.history,
      allowed: allowed?.pairs,
      avoid: avoid?.pairs,
      absent: away?.absent,
      pins: pinned?.pins,
    },
    otherColumns,
    notes: [
      summary,
      ...(past?.notes ?? []),
      ...[allowed, avoid, away, pinned].flatMap((part) => part?.summary ?? []),
    ],
  };
}

/** Any file but the roster. It may be empty: a term has no history at its start. */
export async function readSideTable(
  { file, bytes }: RotationFile,
  encoding: string | undefined,
): Promise<Table> {
  if (bytes.length === 0) return { file, format: 'CSV', rows: [], notes: [] };
  return readTableUpTo(MAX_ROTATION_ROWS, bytes, { file, encoding, spaces: true });
}
