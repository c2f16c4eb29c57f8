import { roundGap, type Run } from '@divmatch/diversity';
import type { Highs } from 'highs';
import type { Method, Task } from '../../portfolio/method.js';
import { edgesWhere } from '../../prepare/edge-sets.js';
import type { Piece } from '../../prepare/piece.js';
import { loadHighs } from './load-highs.js';
import { addLimits, buildProgram, columnCount } from './model.js';
import { Rows } from './program.js';

const MOST_COLUMNS = 400_000;
/** HiGHS cannot pause, so it starts anew in ever longer slices: first half a second, or one for so many columns. */
const COLUMNS_PER_SECOND = 2000;
/** Of the time that is left, so that it cannot shut the other methods out. */
const MOST_TIME_SHARE = 0.6;
const WORK_PER_SECOND = 1e8;
const MOST_CUT_ROUNDS = 30;
/** The greatest edge weight in the program's units, and the finest step there that tolerances cannot blur. */
const WEIGHT_RANGE = 1e6;
const FINEST_STEP = 1e-3;
/** In the same units: what the solver's tolerances may hide, as they do weights far below the greatest. */
const BLUR = 1e-4;
/** Under `min` the weights stand in rows, where a column that is nearly whole blurs this share of the greatest. */
const BLUR_IN_ROWS = 1e-5;

/** A mixed integer program on HiGHS, which is loaded only when this method's turn comes. */
export const integerProgramming: Method = {
  name: 'integer programming',
  covers(piece) {
    if (!piece.problem.measure.edgeWeight || !piece.solutions.limits || columnCount(piece) > MOST_COLUMNS)
      return false;
    const { step, unit } = unitsOf(piece);
    return step === 0 || step >= FINEST_STEP * unit;
  },
  async *steps(task) {
    const { piece, run } = task;
    for (let seconds = Math.max(0.5, columnCount(piece) / COLUMNS_PER_SECOND); ; seconds *= 4) {
      yield seconds * WORK_PER_SECOND;
      const highs = await loadHighs();
      const slice = run.part({ timeLimit: Math.min(seconds, MOST_TIME_SHARE * run.secondsLeft()) });
      if (!(await solveProgram(highs, task, slice))) return;
    }
  },
};

/** `margin` is added to each bound of HiGHS. Where it reaches the step, HiGHS closes no gap. */
function unitsOf({ gains, isSum, totalStep, distanceStep }: Piece) {
  const step = isSum ? totalStep : distanceStep;
  const heaviest = gains.weights.reduce((most, weight) => Math.max(most, weight), 0);
  const unit = Math.max(step, heaviest / WEIGHT_RANGE);
  return { step, unit, margin: Math.max(0.004 * step || BLUR * unit, isSum ? 0 : BLUR_IN_ROWS * heaviest) };
}

/** The relaxation with rounds of cuts, then branch and bound. Returns whether more time could help. */
async function solveProgram(highs: Highs, { piece, findings }: Task, run: Run): Promise<boolean> {
  const { modelStatus, callbackType, objectiveSense, solutionStatus } = highs.constants;
  const { edgeCount } = piece.graph;
  const { step, unit, margin } = unitsOf(piece);
  const { value, upperBound } = findings;
  const { program, offset } = buildProgram(piece, findings.matchings, {
    value,
    upperBound,
    unit,
    isWhole: unit === step,
  });
  const { columns } = program;
  const rows = program.rows.pack(columns.length);
  const solver = highs.createModel({
    numCols: columns.length,
    numRows: rows.lower.length,
    sense: objectiveSense.maximize,
    offset,
    colCost: columns.map(({ gain = 0 }) => gain),
    colLower: new Float64Array(columns.length),
    colUpper: columns.map(({ upper = 1 }) => upper),
    rowLower: rows.lower,
    rowUpper: rows.upper,
    matrix: rows.matrix,
  });
  const splitUp = (values: Float64Array) =>
    findings.matchings.map((_, index) => values.subarray(index * edgeCount, (index + 1) * edgeCount));
  const offerSolution = (values: Float64Array) =>
    findings.offer(splitUp(values).map((has) => edgesWhere(edgeCount, (edge) => has[edge] > 0.5)));
  const offerBound = (improvement: number) => {
    if (!Number.isFinite(improvement)) return;
    findings.offerBound(
      Math.max(findings.value, value + roundGap(improvement * unit + margin, step)),
      'floating-point',
    );
  };
  const interruptIfOver = (event: { interrupt(): void }): undefined => {
    if (run.shouldStop() || findings.gap === 0) event.interrupt();
  };
  const runSolver = () => {
    solver.zeroAllClocks();
    solver.options.set('time_limit', Math.max(1e-3, run.secondsLeft()));
    solver.run({
      [callbackType.simplexInterrupt]: interruptIfOver,
      [callbackType.mipInterrupt]: interruptIfOver,
      [callbackType.mipImprovingSolution]({ data }: { data: { mip_solution?: Float64Array } }) {
        if (data.mip_solution) offerSolution(data.mip_solution);
      },
    });
    return solver.getModelStatus();
  };

  try {
    const closingGap = Math.max(0, 0.99 * step - margin) / unit;
    solver.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: closingGap });
    for (let round = 0; round < MOST_CUT_ROUNDS && runSolver() === modelStatus.optimal; round++) {
      offerBound(solver.getObjectiveValue());
      const broken = splitUp(solver.getSolution().colValue).flatMap(
        (fractions) => piece.solutions.cuts?.(fractions) ?? [],
      );
      if (broken.length === 0 || findings.gap === 0 || !(await run.proceed())) break;
      const cuts = new Rows();
      addLimits(cuts, piece, [...new Map(broken.map((limit) => [String(limit.edges), limit])).values()]);
      solver.addRows(cuts.pack(columns.length));
    }
    if (findings.gap === 0 || !(await run.proceed())) return true;

    const range = { kind: 'range', from: 0, to: columns.length - 1 } as const;
    solver.changeColsIntegrality(
      range,
      Int32Array.from(columns, ({ isWhole }) => (isWhole ? 1 : 0)),
    );
    solver.setSolution({ colValue: Float64Array.from(columns, ({ start }) => start) });
    const status = runSolver();
    const isCutShort = status === modelStatus.timeLimit || status === modelStatus.interrupted;
    if (
      (isCutShort || status === modelStatus.optimal) &&
      solver.info.get('primal_solution_status') === solutionStatus.feasible
    ) {
      offerSolution(solver.getSolution().colValue);
      offerBound(Number(solver.info.get('mip_dual_bound')));
    }
    return isCutShort;
  } catch (error) {
    // HiGHS gives up on some programs with nearly equal weights. The other methods go on.
    if (error instanceof Error && error.name === 'HighsError') return false;
    throw error;
  } finally {
    solver.dispose();
  }
}
