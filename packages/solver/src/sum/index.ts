import { EdgeGains, reaches, type Outcome, type Problem, type Progress, type Run } from '@divmatch/diversity';
import { Pieces } from './pieces.js';
import { choosePriceScale } from './price-scale.js';
import { dealPieces, narrowElsewhere, type Threads } from './shares.js';
import { strategyFor } from './strategy.js';
import { Sweep } from './sweep.js';

/** Maximises the sum of distances under a measure that is a sum over edges, ignoring `prefer`. */
export async function maximizeSum(problem: Problem, run: Run, threads?: Threads): Promise<Outcome> {
  const { graph, count, k } = problem;
  const gains = EdgeGains.of(problem);
  if (!gains) throw new Error('maximizeSum needs a measure that is a sum over edges');
  const kind = problem.kind === 'any' ? 'any' : 'maximum';
  const { scale, isExact } = choosePriceScale(gains);
  const isPlainPair =
    count === 2 &&
    kind === 'maximum' &&
    problem.from.length === 0 &&
    gains.weights.every((weight) => weight === 1);
  const traits = { hasWholeGains: isExact, isPlainPair };

  const pieces = new Pieces({ graph, kind, gains, scale });
  const hands = threads ? dealPieces(pieces.intervals, 1 + threads.count) : [pieces.intervals];
  const sweeps = hands.map((hand) => new Sweep(hand, (phase) => report(phase)));
  let isDecided = false;
  const report = (phase: string): void => {
    const value = sweeps.reduce((sum, sweep) => sum + sweep.value, pieces.fixedValue);
    const upperBound = sweeps.reduce((sum, sweep) => sum + sweep.upperBound, pieces.fixedValue);
    isDecided ||= k !== undefined && (reaches(value, k) || !reaches(upperBound, k));
    run.report({ phase, value, upperBound });
  };
  report('splitting');

  function lendOut(hand: number, threads: Threads): Promise<void> {
    const signal = {
      get aborted() {
        return isDecided || run.aborted;
      },
    };
    const onProgress = ({ phase, value, upperBound }: Progress) => {
      Object.assign(sweeps[hand], { value, upperBound });
      report(phase);
    };
    return narrowElsewhere(hands[hand], { traits, run, threads }, { signal, onProgress });
  }
  if (!isDecided) {
    const lent = threads ? hands.slice(1).map((_, index) => lendOut(index + 1, threads)) : [];
    // Where a thread fails, the others stop too.
    await Promise.all([...lent, sweeps[0].narrow(strategyFor(traits, run), run, () => isDecided)]).finally(
      () => (isDecided = true),
    );
  }
  return { matchings: pieces.matchings(), upperBound: pieces.upperBound(), prices: pieces.prices() };
}
