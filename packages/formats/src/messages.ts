import { InputError } from '@divmatch/graph';

const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Writes control characters, line breaks and overrides of the text's direction as visible escapes. */
export function terminalSafe(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A piece of the user's file, short and safe enough for a message. */
export function quoted(text: string): string {
  return `"${terminalSafe(text.length > 60 ? `${text.slice(0, 57)}...` : text)}"`;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** Readers know the line of a fault; the entry points add the file with `inFile`. */
export function fault(reason: string, line?: number): InputError {
  return new InputError(reason, { line });
}

export function inFile(error: unknown, file: string | undefined, line?: number): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.reason, { file: file && terminalSafe(file), line: error.line ?? line });
}
