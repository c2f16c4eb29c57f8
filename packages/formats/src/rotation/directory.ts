import { closest, distance } from 'fastest-levenshtein';
import { LOOKALIKE_FLAGS, lookalikeKey } from '../lookalikes.js';
import type { Table } from '../tables/read-table.js';
import type { TableRow } from '../tables/rows.js';
import { faultIn, fold } from './cells.js';

/** Finds the names that other files use on the roster. */
export class Directory {
  /** Names in the history that are not on the roster. */
  readonly leavers = new Set<string>();
  private readonly byKey: Map<string, string>;
  private readonly byLook: Map<string, string>;

  constructor(
    readonly people: readonly string[],
    private readonly names: 'exact' | 'ignore-case' | undefined,
  ) {
    this.byKey = new Map(people.map((name) => [this.keyOf(name), name]));
    this.byLook = new Map(people.map((name) => [lookalikeKey(name), name]));
  }

  find(name: string): string | undefined {
    return this.byKey.get(this.keyOf(name));
  }

  knows(name: string): boolean {
    return this.find(name) !== undefined || this.leavers.has(name);
  }

  /** Whether the name is on the roster, perhaps in another letter case. */
  resembles(name: string): boolean {
    return this.byLook.has(lookalikeKey(name));
  }

  /** For a name that is not on the roster. */
  refuseLookalike(name: string, table: Table, row: TableRow): void {
    const twin = !this.names && this.byLook.get(lookalikeKey(name));
    if (twin) throw faultIn(table, row, `"${name}" looks like "${twin}" on the roster: ${LOOKALIKE_FLAGS}`);
  }

  /** The candidate that `name` may be a misspelling of. */
  suggest(name: string, candidates: readonly string[] = this.people): string | undefined {
    if (candidates.length === 0) return undefined;
    const sought = fold(name);
    const folded = candidates.map(fold);
    const letters = (text: string) => [...text].sort().join('');
    const nearest = closest(sought, folded);
    if (distance(sought, nearest) <= (sought.length > 5 ? 2 : 1)) return candidates[folded.indexOf(nearest)];
    return candidates[
      folded.findIndex((other) => other.length === sought.length && letters(other) === letters(sought))
    ];
  }

  /** For a rule, where a misspelling must not pass. Undefined for someone who has left. */
  require(name: string, table: Table, row: TableRow): string | undefined {
    if (name === '') throw faultIn(table, row, 'a name is missing');
    if (this.knows(name)) return this.find(name);
    this.refuseLookalike(name, table, row);
    const suggestion = this.suggest(name);
    const advice = suggestion ? `did you mean "${suggestion}"?` : 'add it there, or remove this row';
    throw faultIn(table, row, `"${name}" is not on the roster; ${advice}`);
  }

  private keyOf(name: string): string {
    return this.names === 'ignore-case' ? lookalikeKey(name) : name;
  }
}
