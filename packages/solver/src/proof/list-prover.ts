import type { Matching, Problem, Run } from '@divmatch/diversity';
import { divide } from '../prepare/division.js';
import { branchAndCut } from './branch-and-cut.js';
import { wholePart } from './parts.js';
import type { ProofWriter } from './writer.js';

/** In elementary steps. A listing can wander through dead ends for long. */
const MOST_LISTING_WORK = 5e7;

/** All admitted matchings, by the solver's own listing; undefined once their number is not wanted, or it takes too long. */
export async function listAdmitted(
  problem: Problem,
  isWanted: (listed: number) => boolean,
  run: Run,
): Promise<Matching[] | undefined> {
  const { pieces, parentEdges, forced } = divide(problem, run.shouldStop);
  let lists = [forced.map(({ edge }) => edge)];
  let work = 0;
  for (const [index, { solutions, budget, admits }] of pieces.entries()) {
    const longer: number[][] = [];
    for (const listed of solutions.list?.(budget) ?? []) {
      work += typeof listed === 'number' ? listed : listed.length;
      if (typeof listed !== 'number' && admits(listed)) {
        for (const edges of lists) longer.push([...edges, ...listed.map((edge) => parentEdges[index][edge])]);
      }
      if (work > MOST_LISTING_WORK || !isWanted(longer.length) || !(await run.proceed())) return undefined;
    }
    lists = longer;
  }
  return lists.map((edges) => Int32Array.from(edges).sort());
}

/** Proves that no other matching is admitted: supposes a first matching that differs from all these, and refutes that. */
export function proveList(
  writer: ProofWriter,
  list: readonly (readonly number[])[],
  run: Run,
): Promise<boolean> {
  const { derivation, program } = writer;
  const part = wholePart(derivation);
  const [target, ...others] = Array.from(list.keys(), (place) => `n${place}`);
  const rows = [...others, ...(program.statement.budget ? ['c.0'] : [])];
  return writer.attempt(list, async () => {
    // Where every option is forced, there is nothing to relax.
    if (part.options.every((option) => derivation.valueOf(option) === 1)) {
      writer.derive([
        [1n, target],
        ...part.options.map((option) => [-1n, `i${program.itemsOf[option][0]}.0`] as const),
      ]);
    } else await branchAndCut(writer, { part, target, rows, sideRows: () => [], onlySide: 0 }, Infinity, run);
  });
}
