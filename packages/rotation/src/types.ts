/** One round that has been held. A group is two or more people who met. */
export interface PastRound {
  /** Without it, one more than the round before; the first is 1. */
  readonly round?: number | undefined;
  readonly groups: readonly (readonly string[])[];
  readonly sittingOut?: readonly string[] | undefined;
}

/** Two names and, optionally, how much the pair is preferred: more is better. */
export type NamePair = readonly [string, string, number?];

export interface Absence {
  readonly name: string;
  readonly round: number;
}

/** Two people who are a pair in a round, whatever the other rules say about them. */
export interface Pin {
  readonly round: number;
  readonly pair: readonly [string, string];
}

/** New rounds are numbered on from the history's last. Absences and pins of other rounds play no part. */
export interface RotationProblem {
  /** Distinct names. */
  readonly people: readonly string[];
  /** How many new rounds to plan. */
  readonly rounds: number;
  /** May name people who have left. */
  readonly history?: readonly PastRound[] | undefined;
  /** Where given, only these pairs may meet. */
  readonly allowed?: readonly NamePair[] | undefined;
  readonly avoid?: readonly NamePair[] | undefined;
  /** Teams whose members never meet each other. */
  readonly apart?: readonly (readonly string[])[] | undefined;
  /** Teams whose members meet only each other. */
  readonly together?: readonly (readonly string[])[] | undefined;
  readonly absent?: readonly Absence[] | undefined;
  readonly pins?: readonly Pin[] | undefined;
  /** What becomes of someone left without a partner; `trio` by default. */
  readonly odd?: 'trio' | 'sit-out' | undefined;
  /** A pair that meets does not meet in the next `cooldown` rounds. */
  readonly cooldown?: number | undefined;
}

export interface RotationProgress {
  readonly repeats: number;
  readonly minimumRepeats: number;
}

export interface RotationOptions {
  /** In seconds; 10 by default. */
  readonly timeLimit?: number | undefined;
  readonly seed?: number | undefined;
  /** Ends the search early; the best schedule so far is returned. An AbortSignal serves. */
  readonly signal?: { readonly aborted: boolean } | undefined;
  readonly onProgress?: ((progress: RotationProgress) => void) | undefined;
}

/** Everyone on the roster is in exactly one of `groups`, `sittingOut` and `absent`. */
export interface PlannedRound {
  readonly round: number;
  /** Pairs, then trios. */
  readonly groups: string[][];
  readonly sittingOut: string[];
  readonly absent: string[];
  /** The pairs of this round that have met before, each with the round in which they last did. */
  readonly repeated: { readonly pair: [string, string]; readonly lastMet: number }[];
}

export interface RotationResult {
  readonly schemaVersion: 1;
  /** `optimal` only where it is proven that no schedule places more people, or as many with fewer repeats. */
  readonly status: 'optimal' | 'feasible';
  /** Meetings, in the new rounds, of two people who have met before. */
  readonly repeats: number;
  /** A proven lower bound on `repeats`. */
  readonly minimumRepeats: number;
  readonly rounds: PlannedRound[];
  /** Plain sentences: why repeats cannot be avoided, and who is left unplaced and why. */
  readonly notes: string[];
}
