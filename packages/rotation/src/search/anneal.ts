import type { Run } from '@divmatch/diversity';
import { FREE } from '../model/model.js';
import { Moves } from './moves.js';
import { Aim, compareCosts, type Schedule } from './schedule.js';
import { TroubledSeats } from './troubled-seats.js';

export interface Stage {
  /** The last aim that counts. The earlier ones are no worse at the end. */
  readonly aim: number;
  /** How many moves without a new best end the stage. Moves, not seconds, keep runs repeatable. */
  readonly patience: number;
  readonly isDone: () => boolean;
  /** Rounds before this one stay as they are. */
  readonly firstOpenRound?: number;
  /** Called now and then with the best costs so far. */
  readonly onBatch?: ((costs: Float64Array) => void) | undefined;
}

const MOVES_PER_BATCH = 2048;
const TEMPERATURES = [0.1, 0.14, 0.18, 0.24, 0.18, 0.14, 0.1, 0.05];
/** The journal leads back to the best schedule; a walk that has strayed this far starts again from there. */
const MAX_JOURNAL_LENGTH = 1_500_000;

/** Local search that sometimes steps uphill. Leaves the best schedule that it saw. */
export async function anneal(schedule: Schedule, stage: Stage, run: Run): Promise<void> {
  if (stage.isDone()) return;
  const { aim, firstOpenRound = 0 } = stage;
  const { costs, journal, model } = schedule;
  const { random } = run;
  const openRounds = model.rounds.length - firstOpenRound;
  const best = costs.slice();
  const current = costs.slice();
  const change = (ofAim: number) => costs[ofAim] - current[ofAim];
  let temperature = 0;
  let usualRise = 1;

  const accepts = (): boolean => {
    let rise: number;
    if (aim === Aim.repeats) {
      rise = 3 * change(Aim.cooldown) + 1.5 * change(Aim.unfairness) + change(Aim.repeats);
    } else {
      const earlierAims = compareCosts(costs, current, aim - 1);
      if (earlierAims !== 0) return earlierAims < 0;
      if (change(aim) > 0) usualRise += (change(aim) - usualRise) / 64;
      rise = change(aim) / usualRise;
    }
    return rise <= 0 || random.float() < Math.exp(-rise / temperature);
  };
  const moves = new Moves(schedule, random, accepts);
  const troubled = new TroubledSeats(schedule, firstOpenRound);
  const tradeShare = openRounds < 2 ? 0 : Math.min(0.3, (aim === Aim.closeness ? 8 : 1) / model.size);
  const randomRound = () => firstOpenRound + random.below(openRounds);

  schedule.commit();
  let idleMoves = 0;
  for (let batch = 0; idleMoves < stage.patience && (await run.proceed()); batch++) {
    temperature = TEMPERATURES[batch % TEMPERATURES.length];
    for (let move = 0; move < MOVES_PER_BATCH; move++, idleMoves++) {
      const seat = random.below(4) === 0 ? -1 : troubled.pick(random);
      const round = seat < 0 ? randomRound() : Math.floor(seat / model.size);
      const person = seat < 0 ? random.below(model.size) : seat % model.size;
      if (model.rounds[round].attendance[person] !== FREE) continue;
      const otherRound = random.float() < tradeShare ? randomRound() : round;
      const mark = journal.length;
      if (!(otherRound === round ? moves.chain(round, person) : moves.trade(round, otherRound, person))) {
        schedule.undo(mark);
        continue;
      }
      troubled.noticeChanges(mark);
      current.set(costs);
      const order = compareCosts(costs, best, aim);
      if (order > 0) continue;
      schedule.commit();
      best.set(costs);
      if (order < 0) idleMoves = 0;
      if (stage.isDone()) return;
    }
    if (journal.length > MAX_JOURNAL_LENGTH) {
      schedule.undo();
      current.set(costs);
      troubled.noticeAll();
    }
    stage.onBatch?.(best);
  }
  schedule.undo();
}
