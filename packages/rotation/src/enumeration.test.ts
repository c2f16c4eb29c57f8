import { randomGraph } from '@divmatch/test-support';
import { expect, test } from 'vitest';
import { planRotation } from './index.js';
import { audit, bestScore, roster, tinyProblem } from './oracle.fixture.js';

test('tiny rosters get the best schedule, and a bound that no schedule beats', async () => {
  for (let seed = 0; seed < Number(process.env.ROTATION_CASES ?? 80); seed++) {
    const problem = tinyProblem(seed);
    const result = await planRotation(problem, { seed, timeLimit: Infinity });
    const found = audit(problem, result);
    const best = bestScore(problem);
    expect(result.minimumRepeats, `seed ${seed}`).toBeLessThanOrEqual(best.repeats);
    if (result.status === 'optimal') {
      expect([found.unplaced, found.repeats], `seed ${seed}`).toEqual([best.unplaced, best.repeats]);
    }
    if (!problem.cooldown) expect(found, `seed ${seed}`).toEqual(best);
  }
});

test('a round places as many as pairs and trios can, with the fewest trios', async () => {
  for (let seed = 0; seed < 150; seed++) {
    const people = roster(7 + (seed % 5));
    const { from, to } = randomGraph(people.length, people.length + (seed % 4), seed);
    const allowed = Array.from(from, (first, edge) => [people[first], people[to[edge]]] as const);
    const problem = { people, rounds: 1, allowed };
    expect(audit(problem, await planRotation(problem, { timeLimit: 0 })), `seed ${seed}`).toEqual(
      bestScore(problem),
    );
  }
});
