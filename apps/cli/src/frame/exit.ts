import { InputError } from '@divmatch/graph';
import { CommanderError, type Command } from 'commander';
import { interruption } from './interruption.js';
import { note, notePlain } from './terminal.js';

export const ExitStatus = { rejected: 1, badInput: 2, bug: 70, interrupted: 130 } as const;

/** Reports bad input that the run can go on from. The exit status is then 2. */
export function reportBadInput(message: string): void {
  note(`error: ${message}`);
  process.exitCode = ExitStatus.badInput;
}

/** Runs the command that the arguments name, and turns the way it ended into the exit status. */
export async function runProgram(program: Command): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : ExitStatus.badInput;
    } else if (error instanceof InputError) {
      if (!interruption.aborted) reportBadInput(error.message);
    } else if (!interruption.aborted || (error as Error).name !== 'AbortError') {
      notePlain(`This is a bug in divmatch:\n${(error as Error).stack ?? error}`);
      process.exitCode = ExitStatus.bug;
    }
  }
  if (interruption.aborted) process.exitCode = ExitStatus.interrupted;
}
