import type { Outcome } from '@divmatch/diversity';

/** What an exact method is given and gives back: the best matchings so far, and a proven bound. */
export type BoundedMatchings = Pick<Outcome, 'matchings' | 'upperBound'>;
