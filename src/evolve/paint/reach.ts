import { FULL_TURN, modulo } from '../../language/instructions.js';
import { DIRECTION_X, DIRECTION_Y } from '../../turtle/directions.js';
import { FORWARD_STEPS, LONGEST_MOVE, TURN_STEPS } from './costs.js';
import { T } from './tune.js';

/** The moves worth trying to get near one spot, the most promising first. */
export interface Ways {
  moves: number[];
  /** The least that getting there costs, in steps, with a miss counted as steps too. */
  effort: number;
}

const CELLS = 128;

/** Which turn and move bring the turtle near a spot for few steps. Worked out once for each spot, as the turtle sees it. */
export class Reach {
  private readonly near: (Ways | undefined)[] = Array<Ways | undefined>(2 * CELLS * 2 * CELLS).fill(undefined);
  private readonly far = new Map<number, Ways>();
  /** In units: the miss that is as bad as one step. */
  private readonly slack: number;
  private readonly cellsInAPixel: number;

  constructor(
    private readonly lineWidth: number,
    private readonly unit: number,
  ) {
    this.slack = (T.sigma * lineWidth) / unit;
    this.cellsInAPixel = (T.cell ?? 2) / (T.sigma * lineWidth);
  }

  /** For a turtle with this heading, and a spot that lies `dx` and `dy` pixels from it. */
  toward(heading: number, dx: number, dy: number): Ways {
    const [unitX, unitY] = [DIRECTION_X[heading], DIRECTION_Y[heading]];
    const ahead = Math.floor((dx * unitX + dy * unitY) * this.cellsInAPixel + 0.5);
    const right = Math.floor((dy * unitX - dx * unitY) * this.cellsInAPixel + 0.5);
    if (Math.abs(ahead) < CELLS && Math.abs(right) < CELLS) {
      return (this.near[(ahead + CELLS) * 2 * CELLS + right + CELLS] ??= this.find(ahead, right));
    }
    const key = ahead * 0x8000 + right;
    let ways = this.far.get(key);
    if (this.far.size > 50_000) this.far.clear();
    if (!ways) this.far.set(key, (ways = this.find(ahead, right)));
    return ways;
  }

  private find(ahead: number, right: number): Ways {
    const { turns, lengths, efforts } = this;
    const [x, y] = [ahead / this.cellsInAPixel / this.unit, right / this.cellsInAPixel / this.unit];
    const distance = Math.min(LONGEST_MOVE, Math.sqrt(x * x + y * y));
    const bearing = Math.round((Math.atan2(y, x) * 180) / Math.PI) + FULL_TURN;
    const radius = Math.max(1.5, 2.5 * this.slack);
    const fan = distance > radius ? Math.ceil((90 * radius) / distance) : 180;
    const span = T.span ?? 4;
    const longest = Math.min(LONGEST_MOVE, distance + radius);
    const stepsForAMiss = 1 / this.slack ** 2;
    let [count, effort] = [0, Infinity];
    for (let length = Math.max(1, Math.ceil(distance - radius)); length <= longest; length++) {
      for (let angle = bearing - fan; angle < bearing + fan; angle++) {
        const turn = angle % FULL_TURN;
        const miss = (length * DIRECTION_X[turn] - x) ** 2 + (length * DIRECTION_Y[turn] - y) ** 2;
        const own = TURN_STEPS[turn] + FORWARD_STEPS[length] + miss * stepsForAMiss;
        if (own >= effort + span) continue;
        effort = Math.min(effort, own);
        turns[count] = turn;
        lengths[count] = length;
        efforts[count++] = own;
      }
    }
    const gap = ((T.gap * this.lineWidth) / this.unit) ** 2;
    const moves: number[] = [];
    while (moves.length < 2 * T.cands) {
      let best = 0;
      for (let at = 1; at < count; at++) if (efforts[at] < efforts[best]) best = at;
      if (efforts[best] >= effort + span) break;
      const [turn, length] = [turns[best], lengths[best]];
      moves.push(turn, length);
      const steps = TURN_STEPS[turn] + FORWARD_STEPS[length];
      for (let at = 0; at < count; at++) {
        const dx = lengths[at] * DIRECTION_X[turns[at]] - length * DIRECTION_X[turn];
        const dy = lengths[at] * DIRECTION_Y[turns[at]] - length * DIRECTION_Y[turn];
        if (dx * dx + dy * dy < gap && TURN_STEPS[turns[at]] + FORWARD_STEPS[lengths[at]] >= steps) efforts[at] = Infinity;
      }
    }
    return { moves, effort };
  }
  private readonly turns: number[] = [];
  private readonly lengths: number[] = [];
  private readonly efforts: number[] = [];
}
