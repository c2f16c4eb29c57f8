import { edgeUses } from '@divmatch/diversity';
import type { Findings } from '../../portfolio/findings.js';

/**
 * A sum over edges, as the tables see it: each edge loses a whole number of steps, and never less than none, against
 * the uses that would suit it best. Gains whose step is too fine for exact sums are rounded, and prove nothing.
 */
export class Losses {
  readonly covers: number;
  /** What it costs to share an edge of mean weight. */
  readonly typical: number;
  /** A step counts so much. That is more than the tables have bits, so a loss of 1 for each bit only breaks ties. */
  private readonly perStep: number;
  private readonly step: number;
  private readonly isExact: boolean;
  private best = { value: NaN, loss: 0 };

  constructor(private readonly findings: Findings) {
    const { graph, gains, isPlain, count, problem } = findings.piece;
    const totalWeight = gains.weights.reduce((sum, weight) => sum + weight, 0);
    this.covers = count;
    // No option has more than three items.
    this.perStep = 3 * count * (graph.vertexCount + graph.edgeCount);
    // With this step, all losses add up to at most 2^52.
    const finest = (count * (count + problem.from.length) * totalWeight * this.perStep) / 2 ** 52;
    const exactStep = gains.step(isPlain);
    this.isExact = exactStep >= finest;
    this.step = Math.max(exactStep, finest);
    this.typical = (this.perStep * 2 * totalWeight) / graph.edgeCount / this.step;
  }

  ofEdge(edge: number, uses: number): number {
    const { gains, isPlain } = this.findings.piece;
    if (isPlain) return (this.perStep * uses * (uses - 1)) / 2;
    const shortfall = gains.gain(edge, gains.bestUses(edge, 0)) - gains.gain(edge, uses);
    return this.perStep * Math.round(shortfall / this.step);
  }

  /** That of the best matchings so far. */
  ofBest(): number {
    const { piece, matchings, value } = this.findings;
    if (value !== this.best.value) {
      const loss = edgeUses(piece.graph, matchings).reduce(
        (sum, uses, edge) => sum + this.ofEdge(edge, uses),
        0,
      );
      this.best = { value, loss };
    }
    return this.best.loss;
  }

  /** The least that the best bound so far allows. */
  ofBound(): number {
    return this.ofBest() - (this.findings.gap / this.step) * this.perStep;
  }

  /** Any better matchings lose at least so much. */
  offerBound(least: number): void {
    const { findings, perStep, step } = this;
    const steps = Math.max(0, this.ofBest() / perStep - Math.floor(least / perStep));
    if (this.isExact) findings.offerBound(findings.value + steps * step, 'search');
  }
}
