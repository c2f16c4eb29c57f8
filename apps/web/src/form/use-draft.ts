import { get, set } from 'idb-keyval';
import { useEffect, useState } from 'preact/hooks';
import type { Draft } from '../protocol.js';

export interface StoredDraft {
  readonly draft: Draft;
  /** False where the browser refused to store the draft. */
  readonly isKept: boolean;
  setValues(values: Draft['values']): void;
  setFiles(files: Draft['files']): void;
}

function storedValues(key: string): Draft['values'] {
  try {
    const entries = Object.entries(JSON.parse(localStorage.getItem(key) ?? '{}'));
    return Object.fromEntries(
      entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
    );
  } catch {
    return {};
  }
}

/** A draft that outlives a reload. Text goes to localStorage, which is written at once; files to IndexedDB. */
export function useDraft(key: string, defaults: Draft['values']): StoredDraft {
  const [draft, setDraft] = useState<Draft>(() => ({
    values: { ...defaults, ...storedValues(key) },
    files: {},
  }));
  const [isKept, setKept] = useState({ values: true, files: true });
  async function store(part: keyof Draft, write: () => unknown): Promise<void> {
    let succeeded = true;
    try {
      await write();
    } catch {
      succeeded = false;
    }
    setKept((before) => ({ ...before, [part]: succeeded }));
  }

  useEffect(() => {
    void store('files', async () => {
      const files = await get<Draft['files']>(key);
      if (files) setDraft((before) => ({ ...before, files: { ...files, ...before.files } }));
    });
  }, []);

  return {
    draft,
    isKept: isKept.values && isKept.files,
    setValues(values) {
      setDraft((before) => ({ ...before, values }));
      void store('values', () => localStorage.setItem(key, JSON.stringify(values)));
    },
    setFiles(files) {
      setDraft((before) => ({ ...before, files }));
      void store('files', () => set(key, files));
    },
  };
}
