// What the page and its workers tell each other.

export type FlowName = 'rotate' | 'alternatives';

export interface PickedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A form's fields by name, as typed. A field's file takes the place of its text. */
export interface Draft {
  readonly values: Readonly<Record<string, string>>;
  readonly files: Readonly<Record<string, PickedFile | undefined>>;
}

export interface Mistake {
  readonly text: string;
  readonly line?: number | undefined;
  /** Nothing is wrong yet, only missing, so it is not mentioned before the form is sent. */
  readonly isOmission?: boolean;
  /** One of the reading settings settles it. */
  readonly needsSetting?: boolean;
}

/** What reading a draft showed, by field. */
export interface Reading {
  readonly mistakes: Record<string, Mistake | undefined>;
  readonly notes: Record<string, string[] | undefined>;
  /** The roster's columns besides the names. */
  columns?: string[];
  hasWeights?: boolean;
}

export interface Answer {
  /** An HTML report, with long lists cut short. */
  readonly report: string;
  /** The labels of what can be downloaded. */
  readonly downloads: string[];
}

export interface Calls {
  check(flow: FlowName, draft: Draft): Promise<Reading>;
  /** The search stops once `stopUrl` is revoked. There is no answer where the reading has mistakes. */
  run(flow: FlowName, draft: Draft, stopUrl: string): Promise<{ reading: Reading; answer?: Answer }>;
  /** One of the last answer's downloads. */
  download(label: string): Promise<File>;
}

export type Request = { id: number; name: keyof Calls; args: unknown[] } | 'stop';
export type Response =
  { id: number; value: unknown } | { id: number; failure: string } | { progress: string };
