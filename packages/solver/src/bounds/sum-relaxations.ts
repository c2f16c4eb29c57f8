import { builtInMeasures, distanceBetween, pairCount } from '@divmatch/diversity';
import { Allocations } from '../capacities/allocations.js';
import { BASES, type Findings } from '../portfolio/findings.js';
import { JoinedFindings } from '../portfolio/joined-findings.js';
import type { Method, Task } from '../portfolio/method.js';
import { divideSum, undivided, type Division } from '../prepare/division.js';
import type { Matchings } from '../prepare/matchings.js';
import { Piece } from '../prepare/piece.js';
import { sumOverEdges } from '../prepare/restrict.js';
import { divideByPartners } from '../prepare/sitting-out.js';
import { polish } from '../search/polish.js';

/** The sum of the distances under the gains, without the budget. It falls into pieces, and its bound carries over. */
export const sumRelaxation: Method = {
  name: 'sum relaxation',
  // The allocation flow solves this sum itself, budget included.
  covers: ({ isEdgeSum, isBoundedByTotal, isFlow, solutions }) =>
    !isEdgeSum && isBoundedByTotal && !isFlow && !(solutions instanceof Allocations),
  async *steps(task) {
    yield task.piece.callWork;
    yield* relax(task, divideSum(task.piece), (total) => task.findings.boundFrom(total), {});
  },
};

/** The same, where a flow solves that sum at once. */
export const sumByFlow: Method = {
  ...sumRelaxation,
  name: 'sum by flow',
  covers: ({ isEdgeSum, isBoundedByTotal, isFlow }) => !isEdgeSum && isBoundedByTotal && isFlow,
};

/** Under `min`, given solutions that are easy to stay away from only raise the mean. This sum leaves them out. */
export const nearestGiven: Method = {
  name: 'sum without far matchings',
  covers: ({ isSum, isBoundedByTotal, problem }) => !isSum && isBoundedByTotal && problem.from.length > 0,
  async *steps(task) {
    const { piece, findings } = task;
    const { problem, gains, solutions, budget, priceScale } = piece;
    for (;;) {
      yield piece.callWork;
      let { gap } = findings;
      const places = nearPlaces(findings);
      const from = places.map((place) => problem.from[place]);
      const sum = { ...problem, from, objective: 'sum', measure: sumOverEdges(gains.weights) } as const;
      if (pairCount(sum) > 0) {
        const division = budget
          ? undivided(new Piece({ problem: sum, solutions, budget, priceScale }))
          : divideSum(piece, from);
        const boundFrom = (total: number) => piece.boundFromTotal(total, pairCount(sum));
        for await (const work of relax(task, division, boundFrom, { from: places })) {
          yield work;
          // Other ones may be near by now.
          if (findings.gap < gap && String(nearPlaces(findings)) !== String(places)) break;
          gap = findings.gap;
        }
      }
      yield () => findings.gap < gap;
    }
  },
};

/** Of the given solutions that are nearer to a new one than the middle of the gap, but never of the farthest. */
function nearPlaces({ piece: { problem }, matchings, value, upperBound }: Findings): number[] {
  const distances = problem.from.map((given) =>
    Math.min(...matchings.map((own) => distanceBetween(problem, own, given))),
  );
  const far = Math.min((value + upperBound) / 2, Math.max(...distances));
  return [...distances.keys()].filter((place) => distances[place] < far);
}

/** The changed partners are a sum over edges once sitting out counts as an edge, so their own sum can be solved. */
export const partnerSum: Method = {
  name: 'sum of changed partners',
  covers: ({ matchings, problem: { measure } }) =>
    matchings !== undefined && builtInMeasures.includes(measure) && measure.name === 'changed-partners',
  async *steps(task) {
    const { piece } = task;
    yield piece.callWork;
    const pairs = piece.isSum ? 1 : pairCount(piece.problem);
    yield* relax(task, divideByPartners(piece.problem, piece.matchings as Matchings), (total) =>
      Math.floor(total / pairs),
    );
  },
};

/**
 * Solves a relaxation for as long as its bound might get below the piece's, and polishes its solutions, less any
 * edges that it has added. `certified` is given where its prices are a certificate for the piece, and holds what that
 * needs besides.
 */
async function* relax(
  task: Task,
  division: Division,
  boundFrom: (total: number) => number,
  certified?: { readonly from?: readonly number[] },
): AsyncGenerator<number, void> {
  const { piece, findings } = task;
  const inner = new JoinedFindings(division);
  let [polishedValue, polishedAt, spent] = [inner.value(), 0, 0];
  for await (const work of task.subproblem(inner)) {
    for (const basis of BASES) {
      const bound = boundFrom(inner.upperBound(basis));
      if (basis !== 'certificate') findings.offerBound(bound, basis);
      else if (certified && bound < findings.bounds.certificate)
        findings.offerBound(bound, { ...inner.certificate(), ...certified });
    }
    const isOver = work === 0 || boundFrom(inner.value()) >= findings.upperBound;
    // Polishing takes long, so it waits for the end, or until the work has doubled.
    if (inner.value() > polishedValue && (isOver || spent >= 2 * polishedAt)) {
      [polishedValue, polishedAt] = [inner.value(), spent];
      const matchings = inner.matchings().map((all) => all.filter((edge) => edge < piece.graph.edgeCount));
      if (matchings.every(piece.admits)) yield* polish(task, { matchings });
    }
    if (isOver) return;
    spent += work;
    yield work;
  }
}
