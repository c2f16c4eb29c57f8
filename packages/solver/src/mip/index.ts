import { edgeUses, reaches, roundGap, type Matching, type Run } from '@divmatch/diversity';
import type { Highs } from 'highs';
import type { BoundedMatchings } from '../bounded-matchings.js';
import { buildProgram, columnCount, type MipModel } from './model.js';
import { oddSetCuts } from './odd-set-cuts.js';

/** A larger program does not get past its relaxation in the time. */
const COLUMNS_PER_SECOND = 25_000;
const MOST_COLUMNS = 400_000;
const LEAST_SECONDS = 0.1;
const MOST_CUT_ROUNDS = 30;
/** HiGHS blocks the thread, so it runs in slices between which an abort can arrive. */
const FIRST_SLICE_SECONDS = 4;
/** The greatest edge weight in the program's units, and the finest step there that tolerances cannot blur. */
const WEIGHT_RANGE = 1e6;
const FINEST_STEP = 1e-3;
/** In the same units: what the solver's tolerances may hide, as they do weights far below the greatest. */
const BLUR = 1e-4;

let loading: Promise<Highs> | undefined;

function loadHighs(): Promise<Highs> {
  return (loading ??= import('highs').then((module) =>
    (module.default as unknown as () => Promise<Highs>)(),
  ));
}

/** Narrows a known interval by integer programming. Neither end gets worse, also when time runs out. */
export async function closeByMip(
  model: MipModel,
  known: BoundedMatchings,
  run: Run,
  onFinding?: (found: BoundedMatchings) => void,
): Promise<BoundedMatchings> {
  const { graph, gains, kind, least, budget, step = gains.step(kind === 'maximum') } = model;
  const valueOf = (chosen: readonly Matching[]) =>
    least?.valueOf(chosen) ?? gains.total(edgeUses(graph, chosen));
  let { matchings, upperBound } = known;
  const startValue = valueOf(matchings);
  let value = startValue;
  const unit = Math.max(
    step,
    gains.weights.reduce((most, weight) => Math.max(most, weight), 0) / WEIGHT_RANGE,
  );
  const hasChance = columnCount(model) <= Math.min(MOST_COLUMNS, COLUMNS_PER_SECOND * run.secondsLeft());
  const isBlurred = step > 0 && step < FINEST_STEP * unit;
  if (!hasChance || isBlurred || run.secondsLeft() < LEAST_SECONDS || reaches(value, upperBound)) {
    return { matchings, upperBound };
  }

  const highs = await loadHighs();
  const { modelStatus, callbackType, objectiveSense } = highs.constants;
  const { program, offset } = buildProgram(model, matchings, {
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
  const isOpen = async () => !reaches(value, upperBound) && (await run.proceed());
  const offerBound = (improvement: number) => {
    if (!Number.isFinite(improvement)) return;
    const margin = step > 0 ? 0.004 * step : BLUR * unit;
    upperBound = Math.min(
      upperBound,
      Math.max(value, startValue + roundGap(improvement * unit + margin, step)),
    );
    onFinding?.({ matchings, upperBound });
  };
  const offerSolution = (solution: Float64Array) => {
    const found = readMatchings(model, solution);
    if (valueOf(found) <= value || (budget && !found.every((matching) => budget.admits(matching)))) return;
    matchings = found;
    value = valueOf(found);
    onFinding?.({ matchings, upperBound });
  };
  const interruptIfStopped = (event: { interrupt(): void }): undefined => {
    if (run.shouldStop()) event.interrupt();
  };
  const solveFor = (seconds: number) => {
    solver.zeroAllClocks();
    solver.options.set('time_limit', Math.max(1e-3, Math.min(seconds, run.secondsLeft())));
    solver.run({
      [callbackType.simplexInterrupt]: interruptIfStopped,
      [callbackType.mipInterrupt]: interruptIfStopped,
      [callbackType.mipImprovingSolution]({ data }: { data: { mip_solution?: Float64Array } }) {
        if (data.mip_solution) offerSolution(data.mip_solution);
      },
    });
    return solver.getModelStatus();
  };

  try {
    solver.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: (0.99 * step) / unit });
    for (let round = 0; round < MOST_CUT_ROUNDS && (await isOpen());) {
      const status = solveFor(FIRST_SLICE_SECONDS);
      if (status === modelStatus.timeLimit) continue;
      if (status !== modelStatus.optimal) break;
      offerBound(solver.getObjectiveValue());
      const cuts = oddSetCuts(graph, gains.count, solver.getSolution().colValue);
      if (cuts.lower.length === 0) break;
      solver.addRows(cuts.pack(columns.length));
      round++;
    }

    const range = { kind: 'range', from: 0, to: columns.length - 1 } as const;
    solver.changeColsIntegrality(
      range,
      Int32Array.from(columns, ({ isWhole }) => (isWhole ? 1 : 0)),
    );
    let colValue: Float64Array = Float64Array.from(columns, ({ start }) => start);
    for (let seconds = FIRST_SLICE_SECONDS; await isOpen(); seconds *= 2) {
      solver.setSolution({ colValue });
      const status = solveFor(seconds);
      const isCutShort = status === modelStatus.timeLimit || status === modelStatus.interrupted;
      if (!isCutShort && status !== modelStatus.optimal) break;
      if (solver.info.get('primal_solution_status') !== highs.constants.solutionStatus.feasible) continue;
      colValue = solver.getSolution().colValue;
      offerSolution(colValue);
      offerBound(Number(solver.info.get('mip_dual_bound')));
      if (!isCutShort) break;
    }
  } finally {
    solver.dispose();
  }
  return { matchings, upperBound: reaches(value, upperBound) ? value : upperBound };
}

function readMatchings({ graph: { edgeCount }, gains }: MipModel, solution: Float64Array): Matching[] {
  const edges = Int32Array.from({ length: edgeCount }, (_, edge) => edge);
  return Array.from({ length: gains.count }, (_, index) =>
    edges.filter((edge) => solution[index * edgeCount + edge] > 0.5),
  );
}
