import { degree, type Graph } from '@divmatch/graph';
import { VertexClass } from '../cardinality/alternating-forest.js';
import type { GallaiEdmonds } from '../cardinality/maximum-matching.js';
import { Blossoms } from './blossoms.js';
import { PrimalDual } from './primal-dual.js';
import { Repair } from './repair.js';
import { Start } from './start.js';

const FIRST_ALLOWANCE = 16;
const ALLOWANCE_GROWTH = 4;
/** In scans per vertex: the waste on trees given up, after which one tree may grow to its end. */
const WASTE_PER_FREE_RUN = 0.3;
/** In scans per vertex: the most that a later round of lone trees may be allowed. */
const MOST_ROUND_WORK = 4;
/** Trees that outgrow this without a dual step are lost among ties. */
const TIED_ALLOWANCE = 64;
/** With more barrier vertices than this for each unmatched vertex, their trees would have too far to go. */
const MOST_BARRIER_PER_UNMATCHED = 250;

/**
 * The order in which trees grow, which decides the speed but not the result.
 *
 * Near the optimum, tight edges span much of the graph. A tree that gets there floods them all, and loses
 * that work with its one augmentation. So trees grow alone, in rounds with a rising allowance: one that
 * is given up has at least brought its root closer to the others. Where that would take too long, all
 * remaining trees grow together, share the graph out and meet halfway.
 */
export class Search {
  readonly blossoms: Blossoms;
  private readonly start: Start;
  private readonly repair: Repair;
  private readonly primalDual: PrimalDual;
  private readonly roots: Int32Array;
  private rootCount = 0;
  /** Given where it pays to treat the barrier apart: see `Start.fromScratch`. */
  private readonly classes: Uint8Array | undefined;

  /** `structure` is for profits that put size first. */
  constructor(graph: Graph, profits: Float64Array, structure: GallaiEdmonds | undefined) {
    this.blossoms = new Blossoms(graph);
    this.start = new Start(this.blossoms, profits);
    this.repair = new Repair(this.blossoms, profits, this.start);
    this.primalDual = new PrimalDual(this.blossoms, profits, this.start.slotProfits);
    this.roots = new Int32Array(graph.vertexCount);
    this.classes = structure && hasSurplus(graph, structure) ? structure.classes : undefined;
  }

  /** Solves for the current profits, from the last solution if `isWarm`. False where it was stopped. */
  run(isWarm: boolean, shouldStop?: () => boolean): boolean {
    this.primalDual.shouldStop = shouldStop;
    this.primalDual.steps = 0;
    if (isWarm) this.repair.run();
    else this.start.fromScratch(this.classes);
    // The barrier comes last, when the duals of the odd components around it have sunk to meet it.
    return this.settle(false) && (!this.classes || this.settle(true));
  }

  private settle(inBarrier: boolean): boolean {
    const { blossoms, primalDual, roots } = this;
    const { vertexCount } = blossoms.graph;
    this.findRoots(inBarrier);
    let waste = 0;
    for (let allowance = FIRST_ALLOWANCE; this.dropSettledRoots() > 0; allowance *= ALLOWANCE_GROWTH) {
      if (allowance > FIRST_ALLOWANCE && this.rootCount * allowance > MOST_ROUND_WORK * vertexCount) break;
      let tiedMajority = 0;
      for (let index = 0; index < this.rootCount; index++) {
        const root = roots[index];
        if (!blossoms.needsTree(root)) continue;
        const runsFree = this.rootCount === 1 || waste > WASTE_PER_FREE_RUN * vertexCount;
        if (runsFree) waste = 0;
        if (!primalDual.growAlone(root, runsFree ? Infinity : allowance)) return false;
        if (!blossoms.needsTree(root)) continue;
        waste += allowance;
        tiedMajority += blossoms.clock === 0 ? 1 : -1;
      }
      if (allowance >= TIED_ALLOWANCE && tiedMajority > 0) break;
    }
    return primalDual.growTogether(roots, this.rootCount);
  }

  private findRoots(inBarrier: boolean): void {
    const { blossoms, classes, roots } = this;
    this.rootCount = 0;
    for (let vertex = 0; vertex < roots.length; vertex++) {
      if (!blossoms.needsTree(vertex) || (classes?.[vertex] === VertexClass.Barrier) !== inBarrier) continue;
      if (!inBarrier && blossoms.isAlone(vertex)) this.start.lowerAndMatch(vertex);
      roots[this.rootCount++] = vertex;
    }
  }

  /** Returns how many roots are left. */
  private dropSettledRoots(): number {
    const { blossoms, roots } = this;
    let kept = 0;
    for (let index = 0; index < this.rootCount; index++) {
      if (blossoms.needsTree(roots[index])) roots[kept++] = roots[index];
    }
    return (this.rootCount = kept);
  }
}

function hasSurplus(graph: Graph, { mate, certificate: { barrier } }: GallaiEdmonds): boolean {
  if (barrier.length === 0) return false;
  const unmatched = mate.filter((partner, vertex) => partner < 0 && degree(graph, vertex) > 0).length;
  return barrier.length <= MOST_BARRIER_PER_UNMATCHED * unmatched;
}
