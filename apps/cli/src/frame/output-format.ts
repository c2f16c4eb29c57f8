import { extname } from 'node:path';
import { InputError } from '@divmatch/graph';

/** What `--out` can write for each command. A format's name is its extension. */
export const KERNEL_FORMATS = ['json', 'csv', 'xlsx'] as const;
export const SCHEDULE_FORMATS = [...KERNEL_FORMATS, 'html'] as const;
export const RESULT_FORMATS = [...SCHEDULE_FORMATS, 'svg', 'dot'] as const;

const ALIASES = new Map(Object.entries({ jsonl: 'json', ndjson: 'json', htm: 'html', gv: 'dot' }));

export function extensionList(formats: readonly string[]): string {
  return `.${formats.slice(0, -1).join(', .')} or .${formats.at(-1)}`;
}

export function outputFormat<Format extends string>(path: string, formats: readonly Format[]): Format {
  const extension = extname(path).slice(1).toLowerCase();
  const format = formats.find((candidate) => candidate === (ALIASES.get(extension) ?? extension));
  if (format) return format;
  throw new InputError(`--out takes a name that ends in ${extensionList(formats)}`, { file: path });
}
