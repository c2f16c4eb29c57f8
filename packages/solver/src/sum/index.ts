import { EdgeGains, reaches, type Outcome, type Problem, type Run } from '@divmatch/diversity';
import { Pieces } from './pieces.js';
import { choosePriceScale } from './price-scale.js';
import { strategyFor } from './strategy.js';

/** Maximises the sum of distances under a measure that is a sum over edges, ignoring `prefer`. */
export async function maximizeSum(problem: Problem, run: Run): Promise<Outcome> {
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

  const pieces = new Pieces({ graph, kind, gains, scale });
  const isDecided = () => k !== undefined && (reaches(pieces.value, k) || !reaches(pieces.upperBound, k));
  const steps = pieces.narrow(strategyFor({ hasWholeGains: isExact, isPlainPair }, run), run);
  for (let phase = 'splitting'; ;) {
    run.report({ phase, value: pieces.value, upperBound: pieces.upperBound });
    const step = isDecided() ? undefined : (await steps.next()).value;
    if (!step) break;
    phase = step.phase;
  }
  pieces.recount();
  return { matchings: pieces.matchings(), upperBound: pieces.upperBound, prices: pieces.prices() };
}
