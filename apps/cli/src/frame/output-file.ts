import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@divmatch/graph';
import { fileFault } from './file-fault.js';

/**
 * A file that is written whole or not at all: the bytes go to a draft beside it, which `commit` renames.
 * Construct it before the work starts, so that a bad path costs no time.
 */
export class OutputFile {
  private readonly target: string;
  private readonly mode: number | undefined;
  private draft: { path: string; descriptor: number } | undefined;

  /** Refuses a path that leads to one of `inputs`, also through a link or as standard input. */
  constructor(
    private readonly path: string,
    inputs: readonly (string | undefined)[],
  ) {
    const existing = this.attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
    if (existing && !existing.isFile())
      throw new InputError('--out must name an ordinary file', { file: path });
    if (existing && inputs.some((input) => input !== undefined && isSameFile(input, existing))) {
      throw new InputError('--out would overwrite an input; choose another name', { file: path });
    }
    this.target = existing ? fs.realpathSync(path) : path;
    this.mode = existing?.mode;
    this.attempt(() => {
      fs.accessSync(dirname(this.target), fs.constants.W_OK);
      if (existing) fs.accessSync(this.target, fs.constants.W_OK);
    });
  }

  write(data: string | Uint8Array): void {
    this.attempt(() => fs.writeFileSync((this.draft ??= this.startDraft()).descriptor, data));
  }

  /** Puts what was written in place. Where nothing was, an earlier file of the name stays. */
  commit(): void {
    const { draft } = this;
    if (!draft) return;
    this.attempt(() => {
      fs.fsyncSync(draft.descriptor);
      fs.closeSync(draft.descriptor);
      fs.renameSync(draft.path, this.target);
    });
  }

  private startDraft(): { path: string; descriptor: number } {
    const path = join(dirname(this.target), `.${basename(this.target)}.${process.pid}-${Date.now()}.part`);
    const descriptor = fs.openSync(path, 'wx', this.mode);
    process.once('exit', () => fs.rmSync(path, { force: true }));
    return { path, descriptor };
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileFault(error, 'write', this.path);
    }
  }
}

function isSameFile(input: string, other: fs.Stats): boolean {
  try {
    const { dev, ino } = input === '-' ? fs.fstatSync(0) : fs.statSync(input);
    return dev === other.dev && ino === other.ino;
  } catch {
    // Reading the input reports what is wrong with it.
    return false;
  }
}
