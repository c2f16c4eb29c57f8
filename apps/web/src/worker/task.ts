export interface Controls {
  readonly signal: { readonly aborted: boolean };
  /** Takes the best result so far, in a sentence. */
  report(progress: string): void;
}

export interface Solution {
  readonly report: string;
  /** By label. A file is made when it is asked for. */
  readonly downloads: Record<string, { readonly name: string; make(): Promise<string | Uint8Array> }>;
}

/** Gives nothing where it finds a mistake in the form. */
export type Search = (controls: Controls) => Promise<Solution | undefined>;
