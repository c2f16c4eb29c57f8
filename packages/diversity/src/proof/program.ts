import { connectedComponents, type Graph } from '@divmatch/graph';
import { demand } from '@divmatch/graph/internal';

/*
 * The 0/1 program that a proof is about; docs/proofs.md defines it. A matching is a set of options: its edges,
 * and a hole for each vertex that it leaves unmatched. It covers each item exactly once. Every row below holds
 * for all choices of `count` admitted matchings, and a claim's rows for all choices that refute the claim.
 */

/** The sum of each variable times its coefficient is at most `limit`. */
export interface Row {
  readonly terms: ReadonlyMap<number, bigint>;
  readonly limit: bigint;
  /** Set where the sum always equals the limit, so that a multiplier may be negative. */
  readonly isEquation?: boolean;
}

/** A problem in whole numbers. Option e is edge e, and option edgeCount + v is the hole at vertex v. */
export interface Statement {
  /** Without loops. */
  readonly graph: Graph;
  readonly count: number;
  /** Of every admitted matching; undefined for kind `any`. */
  readonly size: number | undefined;
  /** Vertices that show, by the Tutte-Berge formula, that no matching is larger than `size`. */
  readonly barrier: ReadonlySet<number>;
  /** For each option, what it adds to the distance of two matchings of which just one has it. */
  readonly weights: readonly bigint[];
  /** Divides every distance. */
  readonly step: bigint;
  readonly objective: 'sum' | 'min';
  /** The edges of each given matching. */
  readonly given: readonly (readonly number[])[];
  readonly budget: { readonly costs: readonly bigint[]; readonly limit: bigint } | undefined;
}

/** That the objective is at most this number, or that every admitted matching is among these lists of edges. */
export type ProofClaim = bigint | readonly (readonly number[])[];

/** One of the new matchings, or undefined for the sum over all of them. */
export type Side = number | undefined;

export class Program {
  readonly optionCount: number;
  readonly variableCount: number;
  /** The items that each option covers. An option without items is in no matching of the kind. */
  readonly itemsOf: readonly (readonly number[])[];
  readonly optionsOf = new Map<number, number[]>();
  /** The total weight of every matching, where that is always the same. */
  readonly commonWeight: bigint | undefined;
  private readonly given: readonly ReadonlySet<number>[];

  constructor(readonly statement: Statement) {
    const { graph, count, size, weights } = statement;
    this.optionCount = graph.edgeCount + graph.vertexCount;
    this.variableCount = this.optionCount * (2 * count + (count * (count - 1)) / 2);
    this.given = statement.given.map((edges) => this.optionsIn(edges));
    this.itemsOf = itemsOfOptions(statement);
    for (const [option, items] of this.itemsOf.entries()) {
      for (const item of items)
        if (!this.optionsOf.get(item)?.push(option)) this.optionsOf.set(item, [option]);
    }
    const [ofEdge = 0n, ofHole = 0n] = [weights[0], weights[graph.edgeCount]];
    const isEven = weights.every((weight, option) => weight === (option < graph.edgeCount ? ofEdge : ofHole));
    if (isEven && (size !== undefined || ofEdge === 2n * ofHole)) {
      this.commonWeight = (ofEdge - 2n * ofHole) * BigInt(size ?? 0) + ofHole * BigInt(graph.vertexCount);
    }
  }

  /** A matching's edges and holes. */
  optionsIn(edges: readonly number[]): Set<number> {
    const { vertexCount, edgeCount, from, to } = this.statement.graph;
    const covered = new Set(edges.flatMap((edge) => [from[edge], to[edge]]));
    const options = new Set(edges);
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if (!covered.has(vertex)) options.add(edgeCount + vertex);
    return options;
  }

  /** The variable that is 1 where more than `times` of the matchings have the option. */
  used(option: number, times: number): number {
    return times * this.optionCount + option;
  }

  /** The variable that is 1 where matching `side` has the option. */
  has(option: number, side: number): number {
    return this.used(option, this.statement.count + side);
  }

  /** The variable that is 1 where both matchings have the option; first < second. */
  both(option: number, first: number, second: number): number {
    return this.used(option, 2 * this.statement.count + (second * (second - 1)) / 2 + first);
  }

  /** The row of that name. Those of a claim exist only while it is open. */
  row(name: string, claim: ProofClaim | undefined): Row {
    const { count, given, objective, budget } = this.statement;
    const [, letter, list = '', dotted] = /^([a-z])([\d,]+)?((?:\.\d+){0,2})$/.exec(name) ?? [];
    const exists = (holds: boolean) => holds || demand(false, `there is no row ${name.slice(0, 40)}`);
    exists(letter !== undefined && !/^,|,,|,$/.test(list));
    const numbers = list ? list.split(',').map(Number) : [];
    const sides = dotted.split('.').slice(1).map(Number);
    const [[number], [side, other]] = [numbers, sides];
    const shape = `${letter}${letter === 'o' ? '' : numbers.length}.${sides.length}`;
    exists(sides.length === 0 || side < count);
    switch (shape) {
      case 'i1.0':
      case 'i1.1':
        exists(this.optionsOf.has(number));
        return { ...this.sum(this.optionsOf.get(number) ?? [], () => 1n, 1n, side), isEquation: true };
      case 'o.0':
      case 'o.1':
        exists(numbers.length % 2 === 1 && new Set(numbers).size === numbers.length);
        return this.oddSet(numbers, side);
      case 'c0.0':
      case 'c0.1':
        demand(budget !== undefined, 'there is no limit on costs');
        return this.sum(budget.costs.keys(), (edge) => budget.costs[edge], budget.limit, side);
      case 'b1.0':
        exists(number < this.variableCount);
        return { terms: new Map([[number, 1n]]), limit: 1n };
      case 'u1.0':
      case 's1.0':
        exists(number < this.optionCount);
        return letter === 'u' ? this.useLink(number) : this.shareLink(number);
      case 'p1.2':
        exists(number < this.optionCount && side < other && other < count);
        return this.product(number, side, other);
      case 't0.0':
        demand(typeof claim === 'bigint', 'the row t needs an open claim of a bound');
        return this.total(claim);
      case 'd0.2':
        demand(typeof claim === 'bigint' && objective === 'min', 'a row d needs an open claim about min');
        exists(side < other && other < count + given.length);
        return this.distance(side, other, this.nextDistance(claim));
      default: {
        exists(shape === 'n1.0');
        demand(typeof claim === 'object' && number < claim.length, 'a row n needs its place in an open list');
        const options = this.optionsIn(claim[number]);
        return this.sum(options, () => 1n, BigInt(options.size - 1), 0);
      }
    }
  }

  /** A row that holds for each matching: for one of them, or added up over all. */
  private sum(
    options: Iterable<number>,
    weightOf: (option: number) => bigint,
    limit: bigint,
    side: Side,
  ): Row {
    const { count } = this.statement;
    const terms = new Map<number, bigint>();
    for (const option of options) {
      const weight = weightOf(option);
      if (side !== undefined) terms.set(this.has(option, side), weight);
      else for (let times = 0; times < count; times++) terms.set(this.used(option, times), weight);
    }
    return { terms, limit: side === undefined ? limit * BigInt(count) : limit };
  }

  /** An option has three items at most, so no more than half of the items' count can each cover two of them. */
  private oddSet(items: readonly number[], side: Side): Row {
    const seen = new Set<number>();
    const inner = new Set<number>();
    for (const item of items) {
      for (const option of this.optionsOf.get(item) ?? []) (seen.has(option) ? inner : seen).add(option);
    }
    return this.sum(inner, () => 1n, BigInt(items.length >> 1), side);
  }

  /** Both kinds of variable count the option's uses. */
  private useLink(option: number): Row {
    const terms = new Map<number, bigint>();
    for (let side = 0; side < this.statement.count; side++) {
      terms.set(this.has(option, side), 1n).set(this.used(option, side), -1n);
    }
    return { terms, limit: 0n, isEquation: true };
  }

  /** The use after `times` others makes `times` more pairs share the option. */
  private shareLink(option: number): Row {
    const terms = new Map<number, bigint>();
    for (let times = 1; times < this.statement.count; times++) {
      terms.set(this.used(option, times), BigInt(-times));
      for (let first = 0; first < times; first++) terms.set(this.both(option, first, times), 1n);
    }
    return { terms, limit: 0n, isEquation: true };
  }

  private product(option: number, first: number, second: number): Row {
    const terms = new Map([[this.both(option, first, second), -1n]]);
    return { terms: terms.set(this.has(option, first), 1n).set(this.has(option, second), 1n), limit: 1n };
  }

  /** The least distance above `most`. */
  private nextDistance(most: bigint): bigint {
    return (most / this.statement.step + 1n) * this.statement.step;
  }

  /**
   * Two matchings are as far apart as their total weights, less twice the weight that they share. The row says
   * that this is at least `least`. An `other` from `count` on is a given matching.
   */
  private distance(side: number, other: number, least: bigint): Row {
    const { weights, count } = this.statement;
    const { commonWeight, given } = this;
    const fixed = other < count ? undefined : given[other - count];
    const terms = new Map<number, bigint>();
    for (const [option, weight] of weights.entries()) {
      const own = commonWeight === undefined ? -weight : 0n;
      terms.set(this.has(option, side), own + (fixed?.has(option) ? 2n * weight : 0n));
      if (!fixed) terms.set(this.has(option, other), own).set(this.both(option, side, other), 2n * weight);
    }
    const ofOther = fixed ? this.weightOf(fixed) : (commonWeight ?? 0n);
    return { terms, limit: (commonWeight ?? 0n) + ofOther - least };
  }

  /** The same, added up over all distances: their sum is above `most`, or under `min` that of distances above it. */
  private total(most: bigint): Row {
    const { weights, count, objective } = this.statement;
    const { commonWeight, given } = this;
    const partners = count - 1 + given.length;
    const terms = new Map<number, bigint>();
    for (const [option, weight] of weights.entries()) {
      const own = commonWeight === undefined ? partners : 0;
      const givenUses = given.filter((options) => options.has(option)).length;
      for (let times = 0; times < count && weight > 0n; times++) {
        terms.set(this.used(option, times), weight * BigInt(2 * (times + givenUses) - own));
      }
    }
    const ofGiven = given.reduce((sum, options) => sum + this.weightOf(options), 0n);
    const distances = (count * (partners + given.length)) / 2;
    const least = objective === 'sum' ? most + 1n : BigInt(distances) * this.nextDistance(most);
    return { terms, limit: BigInt(count) * (BigInt(partners) * (commonWeight ?? 0n) + ofGiven) - least };
  }

  private weightOf(options: ReadonlySet<number>): bigint {
    return [...options].reduce((sum, option) => sum + this.statement.weights[option], 0n);
  }
}

/**
 * The items are the vertices, and one more for each odd component of several vertices that the barrier leaves.
 * A matching that meets the Tutte-Berge bound has in each odd component just one vertex that is unmatched or
 * matched into the barrier, has no such vertex elsewhere, and matches the barrier into odd components only.
 */
function itemsOfOptions({ graph, size, barrier }: Statement): number[][] {
  const { vertexCount, from, to } = graph;
  const vertices = Array.from({ length: vertexCount }, (_, vertex) => vertex);
  if (size === undefined) {
    return [...Array.from(from, (end, edge) => [end, to[edge]]), ...vertices.map((vertex) => [vertex])];
  }
  const isInner = (edge: number) => !barrier.has(from[edge]) && !barrier.has(to[edge]);
  const { count, componentOf } = connectedComponents(graph, isInner);
  const sizes = new Int32Array(count);
  const firsts = new Int32Array(count);
  for (const vertex of vertices) {
    if (!barrier.has(vertex) && sizes[componentOf[vertex]]++ === 0) firsts[componentOf[vertex]] = vertex;
  }
  const oddCount = sizes.filter((members) => members % 2 === 1).length;
  demand(
    vertexCount + barrier.size - oddCount === 2 * size,
    `the barrier does not show that ${size} is the largest size`,
  );

  const leaving = (vertex: number, ...partner: number[]): number[] => {
    const members = sizes[componentOf[vertex]];
    if (members % 2 === 0) return [];
    return members > 1
      ? [...partner, vertex, vertexCount + firsts[componentOf[vertex]]]
      : [...partner, vertex];
  };
  const ofEdges = Array.from(from, (end, edge) => {
    if (isInner(edge)) return [end, to[edge]];
    return barrier.has(end) ? leaving(to[edge], end) : leaving(end, to[edge]);
  });
  return [...ofEdges, ...vertices.map((vertex) => leaving(vertex))];
}
