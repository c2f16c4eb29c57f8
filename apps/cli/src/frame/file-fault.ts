import { InputError } from '@divmatch/graph';

const causes: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** A refusal by the operating system as an InputError. Any other error is returned as it is. */
export function fileFault(error: unknown, action: 'read' | 'write', file: string): unknown {
  const { syscall, code = '', message } = error as NodeJS.ErrnoException;
  return syscall ? new InputError(`cannot ${action} it: ${causes[code] ?? message}`, { file }) : error;
}
