import { edgeUses, type Matching } from '@divmatch/diversity';
import type { Findings } from '../../portfolio/findings.js';
import { bitCount } from '../bit-count.js';
import { NO_EDGE, type Finding, type Option } from './cover-model.js';

/** The tables hold losses in 32 bits. */
export const MOST_LOSS = 2 ** 30;

/** For the heaviest edge. */
const STEPS_IF_NONE = 2 ** 16;

/**
 * A sum over edges, as the exact methods see it: each edge loses a whole number of steps, and never less than
 * none, against the uses that would suit it best. Gains without a step are rounded, and then prove nothing.
 */
export class Losses {
  readonly covers: number;
  /** `takers` has a bit for each cover that takes the option. */
  readonly lossOf = ({ edge }: Option, takers: number): number =>
    edge === NO_EDGE ? 0 : this.ofEdge(edge, bitCount(takers));
  private readonly step: number;

  constructor(private readonly findings: Findings) {
    const { piece } = findings;
    const { gains } = piece;
    this.covers = piece.count;
    this.step =
      gains.step(piece.isPlain) ||
      gains.weights.reduce((most, weight) => Math.max(most, weight), 0) / STEPS_IF_NONE;
  }

  private ofEdge(edge: number, uses: number): number {
    const { gains, isPlain } = this.findings.piece;
    if (isPlain) return (uses * (uses - 1)) / 2;
    const shortfall = gains.gain(edge, gains.bestUses(edge, 0)) - gains.gain(edge, uses);
    return Math.min(MOST_LOSS, Math.round(shortfall / this.step));
  }

  /** That of the best solutions, by default. */
  of(matchings: readonly Matching[] = this.findings.matchings): number {
    return edgeUses(this.findings.piece.graph, matchings).reduce(
      (total, uses, edge) => total + this.ofEdge(edge, uses),
      0,
    );
  }

  offer({ leastLoss, matchings }: Finding): void {
    const { findings } = this;
    findings.offer(matchings);
    findings.offerBound(findings.value + (this.of() - leastLoss) * this.step, 'search');
  }
}
