import { closest, distance } from 'fastest-levenshtein';
import type { Table } from '../tables/read-table.js';
import type { TableRow } from '../tables/rows.js';
import { faultIn, fold } from './cells.js';

/** Finds the names that other files use on the roster. */
export class Directory {
  /** Names in the history that are not on the roster. */
  readonly leavers = new Set<string>();
  private readonly byKey: Map<string, string>;

  constructor(
    readonly people: readonly string[],
    private readonly ignoresCase: boolean,
  ) {
    this.byKey = new Map(people.map((name) => [this.keyOf(name), name]));
  }

  find(name: string): string | undefined {
    return this.byKey.get(this.keyOf(name));
  }

  knows(name: string): boolean {
    return this.find(name) !== undefined || this.leavers.has(name);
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
    const suggestion = this.suggest(name);
    const advice = suggestion ? `did you mean "${suggestion}"?` : 'add it there, or remove this row';
    throw faultIn(table, row, `"${name}" is not on the roster; ${advice}`);
  }

  private keyOf(name: string): string {
    return this.ignoresCase ? name.toLowerCase() : name;
  }
}
