import type { DualSolution } from '../certificates/slack.js';
import type { Blossoms } from './blossoms.js';

/** Reads the matching and the duals out of a finished search, opening its blossoms. O(n log n). */
export class Solution {
  /** Each vertex's matched edge, or -1. */
  readonly matchedEdge: Int32Array;
  /** By node: its own dual, halved for a blossom, and half those of the blossoms around it. */
  private readonly flatDualOf: Float64Array;
  readonly flatDuals: Float64Array;
  // By node, with the blossoms in the order in which they were opened: outer ones first.
  private readonly dualOf: Float64Array;
  private readonly parentOf: Int32Array;
  private readonly opened: number[] = [];

  constructor(private readonly blossoms: Blossoms) {
    this.matchedEdge = new Int32Array(blossoms.graph.vertexCount).fill(-1);
    this.dualOf = new Float64Array(blossoms.nodeCapacity);
    this.flatDualOf = new Float64Array(blossoms.nodeCapacity);
    this.flatDuals = this.flatDualOf.subarray(0, blossoms.graph.vertexCount);
    this.parentOf = new Int32Array(blossoms.nodeCapacity);
  }

  private readonly record = (blossom: number): boolean => {
    const { someChild, nextSibling } = this.blossoms;
    this.opened.push(blossom);
    this.dualOf[blossom] = this.blossoms.blossomDual(blossom);
    this.flatDualOf[blossom] += this.dualOf[blossom] / 2;
    for (let child = someChild[blossom]; this.parentOf[child] < 0; child = nextSibling[child]) {
      this.parentOf[child] = blossom;
      this.flatDualOf[child] = this.flatDualOf[blossom];
    }
    return true;
  };

  read(): void {
    const { blossoms, matchedEdge } = this;
    this.opened.length = 0;
    this.parentOf.fill(-1);
    this.flatDualOf.fill(0);
    for (let vertex = 0; vertex < matchedEdge.length; vertex++) {
      blossoms.openAround(vertex, this.record);
      matchedEdge[vertex] = blossoms.matchArc[vertex] >> 1;
      this.dualOf[vertex] = blossoms.vertexDual(vertex);
      this.flatDualOf[vertex] += this.dualOf[vertex];
    }
  }

  /** A copy, with the blossoms renumbered from the inside out. */
  dualSolution(): DualSolution {
    const vertexCount = this.matchedEdge.length;
    const nodes = new Int32Array(vertexCount + this.opened.length).map((_, node) => node);
    nodes.set(this.opened.toReversed(), vertexCount);
    const numberOf = new Int32Array(this.parentOf.length);
    nodes.forEach((node, number) => (numberOf[node] = number));
    return {
      duals: new Float64Array(nodes).map((node) => this.dualOf[node]),
      parents: nodes.map((node) => (this.parentOf[node] < 0 ? -1 : numberOf[this.parentOf[node]])),
    };
  }
}
