import type { EdgePrices, Matching } from '@divmatch/diversity';
import type { Division } from '../prepare/division.js';
import { BASES, Findings, type Basis } from './findings.js';

/** What is known about the pieces of a division, as findings about its problem. Each member costs a pass. */
export class JoinedFindings {
  readonly ofPieces: readonly Findings[];

  constructor(readonly division: Division) {
    this.ofPieces = division.pieces.map((piece) => new Findings(piece));
  }

  value(): number {
    return this.ofPieces.reduce((sum, { value }) => sum + value, this.division.fixedValue);
  }

  /** The lowest that rests on the basis, or on a more trustworthy one. */
  upperBound(basis: Basis = 'floating-point'): number {
    return this.ofPieces.reduce((sum, findings) => sum + findings.boundBy(basis), this.division.fixedValue);
  }

  /** The most trustworthy basis that gives every piece its bound. */
  restsOn(): Basis {
    const gives = (basis: Basis) =>
      this.ofPieces.every(({ piece, upperBound, bounds }) => piece.reaches(upperBound, bounds[basis]));
    return this.upperBound() < Infinity ? (BASES.find(gives) ?? 'search') : 'search';
  }

  matchings(): Matching[] {
    const { problem, parentEdges, forced } = this.division;
    const joined: Matching[] = [];
    for (let index = 0; index < problem.count; index++) {
      // Equal solutions stay one object, which spares their distances.
      const isSame = (earlier: number) =>
        this.ofPieces.every(({ matchings }) => matchings[earlier] === matchings[index]);
      const twin = joined.find((_, earlier) => isSame(earlier));
      const edges = twin ? [] : forced.map(({ edge }) => edge);
      for (let piece = 0; !twin && piece < parentEdges.length; piece++) {
        const parentEdge = parentEdges[piece];
        for (const edge of this.ofPieces[piece].matchings[index]) edges.push(parentEdge[edge]);
      }
      joined.push(twin ?? new Int32Array(edges).sort());
    }
    return joined;
  }

  /** What proves `upperBound('certificate')`. */
  certificate(): EdgePrices {
    const { problem, parentEdges, forced, priceScale } = this.division;
    const prices = new Float64Array(problem.graph.edgeCount);
    const unused = this.division.unused.slice();
    for (const { edge, price } of forced) prices[edge] = price;
    const ofPieces = this.ofPieces.map(({ priced, certificate }) => ({ ...priced, ...certificate }));
    const pairPrices = ofPieces.some((own) => own.pairPrices) ? prices.map(() => NaN) : undefined;
    ofPieces.forEach((own, index) =>
      parentEdges[index].forEach((parent, edge) => {
        prices[parent] = own.prices[edge];
        if (pairPrices) pairPrices[parent] = own.pairPrices?.[edge] ?? NaN;
        unused[parent] |= own.unused?.[edge] ?? 0;
      }),
    );
    // A limit, or the least distance, leaves a single piece.
    const { limitPrice, from } = ofPieces.at(0) ?? {};
    return { scale: priceScale.scale, prices, unused, pairPrices, limitPrice, from };
  }
}
