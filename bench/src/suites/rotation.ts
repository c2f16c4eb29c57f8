import { createGraph, Random } from '@divmatch/graph';
import { minCostMatching } from '@divmatch/matching';
import { planRotation, type RotationProblem } from '@divmatch/rotation';
import { startTable, timed } from '../harness.js';

/** People are named by their index, and `teamCount` deals them into teams that are kept apart. */
interface Case {
  readonly size: number;
  readonly rounds: number;
  readonly teamCount?: number;
  /** The share of the pairs that is allowed, drawn at random. */
  readonly density?: number;
}

const cases: Record<string, Case> = {
  '30 people, 29 rounds': { size: 30, rounds: 29 },
  '60 in 4 teams kept apart, 45 rounds': { size: 60, rounds: 45, teamCount: 4 },
  '40, a fifth of the pairs allowed, 8 rounds': { size: 40, rounds: 8, density: 0.2 },
  '1,000 people, 52 rounds': { size: 1000, rounds: 52 },
  '1,000 in 10 teams kept apart, 52 rounds': { size: 1000, rounds: 52, teamCount: 10 },
};

function allowedPairs({ size, teamCount = size, density = 1 }: Case): [number, number][] {
  const random = new Random(1);
  const pairs: [number, number][] = [];
  for (let second = 0; second < size; second++) {
    for (let first = 0; first < second; first++) {
      if ((second - first) % teamCount !== 0 && random.float() < density) pairs.push([first, second]);
    }
  }
  return random.shuffle(pairs);
}

function toProblem(setting: Case): RotationProblem {
  const { size, rounds, teamCount = 0, density } = setting;
  const people = Array.from({ length: size }, (_, person) => String(person));
  return {
    people,
    rounds,
    odd: 'sit-out',
    apart: Array.from({ length: teamCount }, (_, team) =>
      people.filter((name) => Number(name) % teamCount === team),
    ),
    allowed: density
      ? allowedPairs(setting).map(([first, second]) => [people[first], people[second]])
      : undefined,
  };
}

/** The repeats when each round in turn is the maximum matching with the fewest. */
function roundByRound({ size, rounds }: Case, pairs: readonly [number, number][]): number {
  const graph = createGraph({
    vertexCount: size,
    from: pairs.map(([first]) => first),
    to: pairs.map(([, second]) => second),
  });
  const weights = new Float64Array(pairs.length);
  let repeats = 0;
  for (let round = 0; round < rounds; round++) {
    const { edges, weight } = minCostMatching({ ...graph, weights });
    repeats += weight;
    for (const edge of edges) weights[edge] = 1;
  }
  return repeats;
}

export async function run(): Promise<void> {
  const printRow = startTable(
    'case',
    'repeats',
    'proven bound',
    'seconds',
    'round by round: repeats',
    'seconds',
  );
  for (const [name, setting] of Object.entries(cases)) {
    const [problem, pairs] = [toProblem(setting), allowedPairs(setting)];
    const planned = await timed(() => planRotation(problem));
    const greedy = await timed(() => roundByRound(setting, pairs));
    const { repeats, minimumRepeats } = planned.value;
    printRow(
      name,
      repeats,
      minimumRepeats,
      planned.seconds.toFixed(2),
      greedy.value,
      greedy.seconds.toFixed(2),
    );
  }
}
