import { commonDivisor, demand, floorDivide } from '@divmatch/graph/internal';
import type { Program, ProofClaim, Row } from './program.js';

/** Rows by their names or numbers, each with its multiplier. */
export type Combination = readonly (readonly [multiplier: bigint, row: string])[];

interface Scope {
  /** What is supposed in it: that a row holds, or that a claim is false. */
  readonly row?: Row;
  readonly claim?: ProofClaim;
  /** How many rows and fixed variables there were before it. */
  readonly rowCount: number;
  readonly fixedCount: number;
}

/** Limits that keep a bad proof from taking all memory or time. No number of a true one comes near the first. */
const MOST_NUMBER = 1n << 8192n;
const LEAST_NUMBER = -MOST_NUMBER;
const MOST_TERMS = 2 ** 23;
/** A row takes as much memory as so many terms, beside its own. */
const TERMS_PER_ROW = 16;

/**
 * The state of a proof. Invariant: every choice of admitted matchings that meets what the open scopes suppose
 * also meets all `rows`, and gives the fixed variables their values.
 */
export class Derivation {
  readonly rows: Row[] = [];
  /** The last claims that were proven: a bound, and a list that holds every admitted matching. */
  most: bigint | undefined;
  list: Exclude<ProofClaim, bigint> | undefined;
  private readonly scopes: Scope[] = [];
  private readonly values = new Map<number, number>();
  private readonly fixed: number[] = [];
  private termCount = 0;

  constructor(readonly program: Program) {
    program.itemsOf.forEach(({ length }, option) => length > 0 || this.values.set(option, 0));
  }

  get depth(): number {
    return this.scopes.length;
  }

  /** 0 or 1 where the variable is fixed. All variables of an option that no matching has are 0. */
  valueOf(variable: number): number | undefined {
    return this.values.get(variable % this.program.optionCount) === 0 ? 0 : this.values.get(variable);
  }

  row(name: string): Row {
    if (!/^\d+$/.test(name)) return this.program.row(name, this.scopes[0]?.claim);
    demand(Number(name) < this.rows.length, `there is no row ${name.slice(0, 40)}`);
    return this.rows[Number(name)];
  }

  /** Supposes that the claim is false. */
  claim(claim: ProofClaim): void {
    demand(this.depth === 0, 'a claim is made before all earlier scopes are closed');
    demand(typeof claim !== 'bigint' || claim >= 0n, 'a bound is negative');
    this.open({ claim });
  }

  assume(row: Row): void {
    const supposed = this.reduced(row, 1n);
    this.open({ row: supposed });
    if (!this.add(supposed)) this.contradict();
  }

  /** Adds the combination, divided and rounded down. */
  derive(divisor: bigint, combination: Combination): void {
    demand(divisor > 0n, 'a divisor is not positive');
    if (!this.add(this.reduced(this.combine(combination), divisor))) this.contradict();
  }

  combine(combination: Combination): Row {
    const terms = new Map<number, bigint>();
    let limit = 0n;
    let termCount = 0;
    for (const [multiplier, name] of combination) {
      const row = this.row(name);
      demand(multiplier >= 0n || row.isEquation === true, 'an inequality has a negative multiplier');
      demand((termCount += row.terms.size) <= 2 * MOST_TERMS, 'the step is too large to check');
      for (const [variable, coefficient] of row.terms) {
        terms.set(variable, (terms.get(variable) ?? 0n) + multiplier * coefficient);
      }
      limit += multiplier * row.limit;
    }
    return { terms, limit };
  }

  /** Closes the innermost scope, which no choice meets: so its claim is true, or the opposite of its row. */
  contradict(): void {
    for (;;) {
      const { row, claim } = this.retract();
      if (typeof claim === 'bigint') this.most = claim;
      else if (claim) this.list = claim;
      if (!row) return;
      const terms = new Map(Array.from(row.terms, ([variable, coefficient]) => [variable, -coefficient]));
      if (this.add({ terms, limit: -row.limit - 1n })) return;
    }
  }

  /** Leaves the innermost scope, and forgets all that was found in it. */
  retract(): Scope {
    const scope = this.scopes.pop();
    demand(scope !== undefined, "the proof contradicts the result's own matchings");
    for (const { terms } of this.rows.splice(scope.rowCount)) this.termCount -= terms.size + TERMS_PER_ROW;
    for (const variable of this.fixed.splice(scope.fixedCount)) this.values.delete(variable);
    return scope;
  }

  /** The row without its fixed variables, divided by `divisor` and then by what its coefficients have in common. */
  reduced(row: Row, divisor: bigint): Row {
    const terms = new Map<number, bigint>();
    let { limit } = row;
    for (const [variable, coefficient] of row.terms) {
      demand(LEAST_NUMBER < coefficient && coefficient < MOST_NUMBER, 'a coefficient is too large');
      const value = coefficient === 0n ? 0 : this.valueOf(variable);
      if (value === 1) limit -= coefficient;
      // No variable is negative, so a lower coefficient keeps the row true. The sum is whole, so the limit can follow.
      const rounded = value === undefined ? floorDivide(coefficient, divisor) : 0n;
      if (rounded !== 0n) terms.set(variable, rounded);
    }
    demand(LEAST_NUMBER < limit && limit < MOST_NUMBER, 'a limit is too large');
    const common = commonDivisor(terms.values()) || 1n;
    if (common > 1n) for (const [variable, coefficient] of terms) terms.set(variable, coefficient / common);
    return { terms, limit: floorDivide(limit, divisor * common) };
  }

  private open(supposed: Pick<Scope, 'row' | 'claim'>): void {
    this.scopes.push({ ...supposed, rowCount: this.rows.length, fixedCount: this.fixed.length });
  }

  /** Numbers a row without fixed variables, and fixes those that it leaves one value. False where nothing meets it. */
  private add(row: Row): boolean {
    const slack = slackOf(row);
    if (slack < 0n) return false;
    this.rows.push(row);
    demand(
      (this.termCount += row.terms.size + TERMS_PER_ROW) <= MOST_TERMS,
      'the proof holds too many rows at once',
    );
    for (const [variable, coefficient] of row.terms) {
      if (coefficient > slack) this.fix(variable, 0);
      else if (-coefficient > slack) this.fix(variable, 1);
    }
    return true;
  }

  /** An option that is used more than k times is used more than k - 1 times, and so on both ways. */
  private fix(variable: number, value: number): void {
    const { optionCount, statement } = this.program;
    const end = statement.count * optionCount;
    const countsUses = variable < end;
    while (this.valueOf(variable) === undefined) {
      this.values.set(variable, value);
      this.fixed.push(variable);
      variable += value === 0 ? optionCount : -optionCount;
      if (!countsUses || variable < 0 || variable >= end) return;
    }
  }
}

/** How far the limit lies above the least that the sum can be. */
export function slackOf({ terms, limit }: Row): bigint {
  for (const coefficient of terms.values()) if (coefficient < 0n) limit -= coefficient;
  return limit;
}
