import { FULL_TURN, modulo } from '../../language/instructions.js';
import { DIRECTION_X, DIRECTION_Y } from '../../turtle/directions.js';
import { FORWARD_STEPS, LONGEST_MOVE, TURN_STEPS } from './costs.js';
import { T } from './tune.js';

/** The moves worth trying to get near one spot, the most promising first. */
export interface Ways {
  turns: Int16Array;
  lengths: Int16Array;
  /** The least that getting there costs, in steps, with a miss counted as steps too. */
  effort: number;
}

const CELLS = 64;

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
    this.cellsInAPixel = 2 / (T.sigma * lineWidth);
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
    const { slack } = this;
    const [x, y] = [ahead / this.cellsInAPixel / this.unit, right / this.cellsInAPixel / this.unit];
    const distance = Math.min(LONGEST_MOVE, Math.sqrt(x * x + y * y));
    const bearing = Math.round((Math.atan2(y, x) * 180) / Math.PI);
    const radius = Math.max(1.5, 2.5 * slack);
    const fan = distance > radius ? Math.ceil((90 * radius) / distance) : 180;
    const found: { turn: number; length: number; x: number; y: number; steps: number; effort: number }[] = [];
    let effort = Infinity;
    for (
      let length = Math.max(1, Math.ceil(distance - radius));
      length <= Math.min(LONGEST_MOVE, distance + radius);
      length++
    ) {
      for (let angle = bearing - fan; angle < bearing + fan; angle++) {
        const turn = modulo(angle, FULL_TURN);
        const [endX, endY] = [length * DIRECTION_X[turn], length * DIRECTION_Y[turn]];
        const steps = TURN_STEPS[turn] + FORWARD_STEPS[length];
        const own = steps + ((endX - x) ** 2 + (endY - y) ** 2) / slack ** 2;
        effort = Math.min(effort, own);
        if (own < effort + (T.span ?? 4)) found.push({ turn, length, x: endX, y: endY, steps, effort: own });
      }
    }
    const gap = ((T.gap * this.lineWidth) / this.unit) ** 2;
    const chosen: typeof found = [];
    for (const way of found.filter((way) => way.effort < effort + (T.span ?? 4)).sort((a, b) => a.effort - b.effort)) {
      if (chosen.some((other) => other.steps <= way.steps && (other.x - way.x) ** 2 + (other.y - way.y) ** 2 < gap))
        continue;
      if (chosen.push(way) === T.cands) break;
    }
    return {
      turns: Int16Array.from(chosen, ({ turn }) => turn),
      lengths: Int16Array.from(chosen, ({ length }) => length),
      effort,
    };
  }
}
