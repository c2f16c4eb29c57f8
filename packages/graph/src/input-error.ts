/** Where in the user's input a fault lies. Lines count from 1. */
export interface InputLocation {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** A fault in what the caller gave. Any other error thrown by divmatch is a bug in divmatch. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The cause alone; `message` puts the location before it. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, { file, line }: InputLocation = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(', ');
    super(place ? `${place}: ${reason}` : reason);
    this.reason = reason;
    this.file = file;
    this.line = line;
  }
}

/** For checkers: throws the fault of a claim that does not hold. */
export function demand(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new InputError(fault);
}
