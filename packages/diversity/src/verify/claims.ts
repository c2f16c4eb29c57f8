import { InputError } from '@divmatch/graph';
import type { Claim } from '../result.js';

export class ClaimList {
  readonly claims: Claim[] = [];

  add(statement: string, verdict: Claim['verdict'], detail: string): void {
    this.claims.push({ statement, verdict, detail });
  }

  /** Records the claim as confirmed by `method`, or as rejected where `test` throws an InputError. */
  check<Finding>(statement: string, method: string, test: () => Finding): Finding | undefined {
    try {
      const finding = test();
      this.add(statement, 'confirmed', method);
      return finding;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(statement, 'rejected', error.reason);
      return undefined;
    }
  }
}
