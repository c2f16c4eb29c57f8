import { edgeUses, type Matching } from '@divmatch/diversity';
import type { Random } from '@divmatch/graph';
import { bundlesBetween } from './alternations.js';
import type { Setting } from './setting.js';

/** Where a search stands, under a measure that is the sum of `weights` over edges. */
export interface Position {
  readonly setting: Setting;
  readonly weights: Float64Array;
  /** The current matchings, then the given ones, and a row of distances for each current one. */
  readonly all: readonly Matching[];
  readonly distances: readonly (readonly number[])[];
  /** What a distance adds to the score. */
  readonly worth: (distance: number) => number;
}

/**
 * Chooses greedily, by gain for cost, which paths and cycles matching `index` takes over from `target`,
 * and returns their edges. A `partner` is the target's own index: it gets the other side of each in trade.
 * O(vertices · matchings), with no call of the measure.
 */
export function chooseToggles(
  position: Position,
  index: number,
  target: Matching,
  partner: number | undefined,
  random: Random,
): Matching {
  const { setting, weights, all, distances, worth } = position;
  const { problem, budget } = setting;
  const { graph } = problem;
  const has = edgeUses(graph, [all[index]]);
  const partOf = new Int32Array(graph.edgeCount).fill(-1);
  const signedSum = (edges: Matching, values: Float64Array) =>
    edges.reduce((sum, edge) => sum + (has[edge] ? -values[edge] : values[edge]), 0);
  const parts = bundlesBetween(graph, all[index], target, Infinity, random).map((edges, part) => {
    for (const edge of edges) partOf[edge] = part;
    const shifts = new Array<number>(all.length).fill(signedSum(edges, weights));
    return { edges, shifts, cost: budget ? signedSum(edges, budget.costs) : 0, rank: 0 };
  });
  all.forEach((matching, other) => {
    for (const edge of matching) {
      if (partOf[edge] >= 0) parts[partOf[edge]].shifts[other] += (has[edge] ? 2 : -2) * weights[edge];
    }
  });

  const others = [...all.keys()].filter((other) => other !== index && other !== partner);
  const sides = (partner === undefined ? [index] : [index, partner]).map((changed, side) => ({
    sign: side === 0 ? 1 : -1,
    row: [...distances[changed]],
    room: budget ? all[changed].reduce((room, edge) => room - budget.costs[edge], budget.limit) : 0,
  }));
  const gainOf = (shifts: readonly number[]) => {
    let gain = 0;
    for (const { sign, row } of sides) {
      for (const other of others)
        if (shifts[other] !== 0) gain += worth(row[other] + sign * shifts[other]) - worth(row[other]);
    }
    return gain;
  };
  if (budget) {
    for (const part of parts) part.rank = part.cost <= 0 ? Number.MAX_VALUE : gainOf(part.shifts) / part.cost;
    parts.sort((first, second) => second.rank - first.rank);
  }
  const chosen: number[] = [];
  for (const { edges, shifts, cost } of parts) {
    if (sides.some(({ sign, room }) => sign * cost > room)) continue;
    const gain = gainOf(shifts);
    if (gain < 0 || (gain === 0 && (cost === 0 || partner !== undefined ? random.below(2) === 0 : cost > 0)))
      continue;
    for (const side of sides) {
      side.room -= side.sign * cost;
      for (const other of others) side.row[other] += side.sign * shifts[other];
    }
    for (const edge of edges) chosen.push(edge);
  }
  return new Int32Array(chosen).sort();
}
