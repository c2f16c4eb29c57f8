import type { ReadOptions, RotationFile } from '@divmatch/formats';
import { InputError } from '@divmatch/graph';
import type { Draft, Reading } from '../protocol.js';
import { READING_SETTINGS } from '../reading-settings.js';
import { plainWords } from './plain-words.js';

/** Reads a form's fields, and files each mistake and note under the field that caused it. */
export class DraftReader {
  readonly reading: Reading = { mistakes: {}, notes: {} };
  /** By the file name that messages use. */
  private readonly fieldOf = new Map<string, string>();

  constructor(readonly draft: Draft) {}

  /** A field's file, or else its text; undefined where it has neither. */
  source(field: string, text = this.draft.values[field]): RotationFile | undefined {
    const picked = this.draft.files[field];
    if (!picked && !text.trim()) return undefined;
    // The extension is a hint to the format; the rest of the name need not be unique or printable.
    const file = field + (/(\.\w+){1,2}$/.exec(picked?.name ?? '')?.[0] ?? '');
    this.fieldOf.set(file, field);
    return { file, bytes: picked?.bytes ?? new TextEncoder().encode(text) };
  }

  wholeNumber(field: string, least: number, most: number): number {
    const text = this.draft.values[field].trim();
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    this.reading.mistakes[field] = {
      text: `Enter a whole number from ${least} to ${most}.`,
      isOmission: !text,
    };
    return least;
  }

  /** A number from 0. A comma is a decimal mark, unless it might separate thousands. */
  amount(field: string): number {
    const text = this.draft.values[field].trim();
    if (/^\d*(\.\d+|,\d\d?|\d)$/.test(text)) return Number(text.replace(',', '.'));
    this.reading.mistakes[field] = { text: 'Enter a number such as 0, 10 or 2.5.', isOmission: !text };
    return 0;
  }

  readOptions(): ReadOptions {
    const options = Object.keys(READING_SETTINGS).flatMap((name): [string, unknown][] => {
      const value = this.draft.values[name]?.trim();
      if (!value) return [];
      if (name === 'columns') return [[name, value.split(/\s*,\s*/)]];
      return [[name, ['header', 'bipartite', 'mutual'].includes(name) ? value === 'true' : value]];
    });
    return Object.fromEntries(options);
  }

  note(field: string, message: string): void {
    (this.reading.notes[field] ??= []).push(plainWords(message).text);
  }

  /** Files a note that starts with a source's name, less the format that follows the name. */
  noteOnSource(message: string): void {
    const [, file = '', rest = ''] = /^([\w.]+)(?:, |: [^;]*; (?:no header; )?)(.*)/s.exec(message) ?? [];
    const field = this.fieldOf.get(file);
    if (field) this.note(field, rest);
  }

  /** Bad input becomes a mistake: of the source that it names, or else of `field`. */
  async attempt<Value>(field: string, action: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cause = this.fieldOf.get(error.file ?? '') ?? field;
      this.reading.mistakes[cause] = { ...plainWords(error.reason), line: error.line };
      return undefined;
    }
  }
}
