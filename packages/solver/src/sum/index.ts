import { EdgeGains, reaches, type Outcome, type Problem, type Run } from '@divmatch/diversity';
import { joinPieces, splitIntoPieces } from '@divmatch/reductions';
import { Interval } from './interval.js';
import { choosePriceScale } from './price-scale.js';
import { narrowPiece } from './strategy.js';

/**
 * Maximises the sum of distances under a measure that is a sum over edges, ignoring `prefer`.
 * The sum adds over pieces, so each piece narrows an interval of its own.
 */
export async function maximizeSum(problem: Problem, run: Run): Promise<Outcome> {
  const { graph, count, k } = problem;
  const gains = EdgeGains.of(problem);
  if (!gains) throw new Error('maximizeSum needs a measure that is a sum over edges');
  const kind = problem.kind === 'any' ? 'any' : 'maximum';
  const { scale, isExact } = choosePriceScale(gains);
  const { pieces, unused } = splitIntoPieces(graph, kind);
  const intervals = pieces.map(
    (piece) => new Interval(piece, kind, gains.restrictTo(piece.parentEdge), scale),
  );

  // An unused edge still sets the given matchings that have it apart from the new ones.
  const fixedValue = unused.reduce((total, isUnused, edge) => total + (isUnused && gains.gain(edge, 0)), 0);
  const total = (part: 'value' | 'upperBound') =>
    intervals.reduce((sum, interval) => sum + interval[part], fixedValue);
  let value = total('value');
  let upperBound = total('upperBound');
  const isDecided = () => k !== undefined && (reaches(value, k) || !reaches(upperBound, k));

  const isPlainPair =
    count === 2 &&
    kind === 'maximum' &&
    problem.from.length === 0 &&
    gains.weights.every((weight) => weight === 1);
  let open = intervals
    .filter(({ gap }) => gap > 0)
    .sort((first, second) => first.piece.graph.edgeCount - second.piece.graph.edgeCount)
    .map((interval) => {
      const timeShare = (): number => Math.max(1 / open.length, interval.gap / (upperBound - value)) / 2;
      return {
        interval,
        work: 0,
        steps: narrowPiece(interval, { hasWholeGains: isExact, isPlainPair, timeShare }, run),
      };
    });

  // Sweeps with a doubling allowance of work for each unit of gap.
  // Work is counted, not timed, so a run repeats unless one of HiGHS's time slices runs out.
  let allowance = graph.edgeCount / (upperBound - value);
  for (; open.length > 0 && !isDecided() && !run.shouldStop(); allowance *= 2) {
    for (const task of open) {
      const { interval } = task;
      while (task.work < allowance * interval.gap && !isDecided() && (await run.proceed())) {
        const before = { value: interval.value, upperBound: interval.upperBound };
        const step = await task.steps.next();
        if (step.done) break;
        task.work += step.value.calls * interval.piece.graph.edgeCount;
        value += interval.value - before.value;
        upperBound += interval.upperBound - before.upperBound;
        run.report({ phase: step.value.phase, value, upperBound });
      }
    }
    open = open.filter(({ interval }) => interval.gap > 0);
  }

  const prices = new Float64Array(graph.edgeCount);
  for (const interval of intervals) {
    interval.piece.parentEdge.forEach((parent, edge) => (prices[parent] = interval.prices[edge]));
  }
  return {
    matchings: Array.from({ length: count }, (_, index) =>
      joinPieces(
        pieces,
        intervals.map(({ matchings }) => matchings[index]),
      ),
    ),
    upperBound: total('upperBound'),
    prices: { scale, prices, unused },
  };
}
