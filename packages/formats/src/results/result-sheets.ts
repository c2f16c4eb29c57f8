import type { MatchResult, SolveResult } from '@divmatch/diversity';
import type { Sheet } from '../tables/write-table.js';

/** `index` is the graph's place in its file; by default the result's place in the list. */
type Result = (SolveResult<string> | MatchResult<string>) & { readonly index?: number };

const SUMMARY_FIELDS = ['status', 'answer', 'value', 'upperBound', 'size', 'weight', 'reason'];

/** Two sheets for `writeTable`: a row for each pair, and a row for each graph's verdict. */
export function resultSheets(results: readonly Result[], { namesGraphs = results.length > 1 } = {}): Sheet[] {
  const graphColumn = <Cell>(cell: Cell) => (namesGraphs ? [cell] : []);
  const pairs = results.flatMap((result, graph) =>
    ('pairs' in result ? [result.pairs] : result.matchings).flatMap((matching, index) =>
      matching.map((pair) => [...graphColumn(result.index ?? graph), index + 1, ...pair]),
    ),
  );
  const verdicts = results as readonly object[] as readonly Record<string, string | number | null>[];
  const fields = SUMMARY_FIELDS.filter((field) => verdicts.some((verdict) => field in verdict));
  const summary = verdicts.map((verdict, graph) => [
    ...graphColumn(verdict.index ?? graph),
    ...fields.map((field) => verdict[field] ?? ''),
  ]);
  return [
    { name: 'Pairs', rows: [[...graphColumn('graph'), 'matching', 'vertex1', 'vertex2'], ...pairs] },
    { name: 'Summary', rows: [[...graphColumn('graph'), ...fields], ...summary] },
  ];
}
