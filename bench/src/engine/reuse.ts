import { Random, type Graph } from '@divmatch/graph';
import { MatchingSolver } from '@divmatch/matching';
import { geometricGraph, plantedGraph, randomGraph } from '@divmatch/test-support';
import { startTable, timed } from '../harness.js';

const ROUNDS = 30;
const COST_RANGE = 10_000;

async function timeRounds(graph: Graph, changedShare: number, step: number) {
  const random = new Random(1);
  const costs = Float64Array.from(graph.from, () => random.below(COST_RANGE));
  const newSolver = () => new MatchingSolver(graph, { kind: 'maximum' });
  const solve = (solver: MatchingSolver) => solver.minimize(costs) && solver.cost;
  const kept = newSolver();
  solve(kept);
  const seconds = { fresh: 0, reused: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    for (let edge = 0; edge < costs.length; edge++) {
      if (random.float() < changedShare)
        costs[edge] = Math.abs(costs[edge] + random.below(2 * step + 1) - step);
    }
    const fresh = await timed(() => solve(newSolver()));
    const reused = await timed(() => solve(kept));
    if (fresh.value !== reused.value)
      throw new Error(`a new solver finds ${fresh.value}, a used one ${reused.value}`);
    seconds.fresh += fresh.seconds;
    seconds.reused += reused.seconds;
  }
  return seconds;
}

/** What a MatchingSolver gains over a new one, when costs change between calls. */
export async function compareReuse(): Promise<void> {
  const printRow = startTable('graph, vertices', 'change', 'new solver, ms', 'reused, ms', 'gain');
  const perRound = (seconds: number) => ((1000 * seconds) / ROUNDS).toFixed(1);
  for (const [name, graph] of [
    ['cubic, 10,000', plantedGraph(10_000, 3, 1)],
    ['random, 10,000, degree 4', randomGraph(10_000, 20_000, 1)],
    ['geometric, 10,000, degree 6', geometricGraph(10_000, 6, 1)],
  ] as const) {
    for (const [change, share, step] of [
      ['0.1% of the costs, by up to half the range', 0.001, COST_RANGE / 2],
      ['1% of the costs, by up to half the range', 0.01, COST_RANGE / 2],
      ['all costs, by up to 1% of the range', 1, COST_RANGE / 100],
    ] as const) {
      const { fresh, reused } = await timeRounds(graph, share, step);
      printRow(name, change, perRound(fresh), perRound(reused), (fresh / reused).toFixed(1));
    }
  }
}
