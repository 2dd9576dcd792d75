import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN } from '../../language/instructions.js';
import { FORWARD_STEPS, LONGEST_MOVE, TURN_STEPS } from './costs.js';

/** In line widths: missing a spot by this much is as bad as one more step. */
const SLACK = 0.22;
/** Spots are rounded to cells of this many slacks. Finer cells aim better, and are worked out more often. */
const CELL = 0.5;
/** In line widths: of two moves that end this close together, the dearer is not worth trying. */
const SAME_END = 0.15;
/** A move is not worth trying if it takes this many steps more than the best. */
const WIDEST_CHOICE = 4;
/** More ways make a pass better and slower. */
const MOST_WAYS = 7;

/** A slot of the cache holds its cell and the ways, ended by a zero if they are few. */
const SLOT = 1 + MOST_WAYS;
const SLOT_BITS = 18;
/** Cells that are near each other get slots of their own, and near each other. */
const ROW_OF_SLOTS = 509;

/** Which turn and move bring the turtle near a spot for few steps. Answers are cached by the spot as the turtle sees it. */
export class Reach {
  private readonly slots = new Int32Array(SLOT << SLOT_BITS).fill(-1);
  private readonly ways: number[] = [];
  private readonly efforts: number[] = [];
  private readonly cellsInAPixel: number;
  private readonly unitsInAWidth: number;

  constructor(lineWidth: number, unit: number) {
    this.cellsInAPixel = 1 / (CELL * SLACK * lineWidth);
    this.unitsInAWidth = lineWidth / unit;
  }

  /**
   * Lists the ways for a turtle with this heading to a spot `dx` and `dy` pixels from it, the most promising first.
   * Gives their number, which is at least one.
   */
  listWays(heading: number, dx: number, dy: number, into: number[]): number {
    const ahead = Math.floor((dx * DIRECTION_X[heading] + dy * DIRECTION_Y[heading]) * this.cellsInAPixel + 0.5);
    const right = Math.floor((dy * DIRECTION_X[heading] - dx * DIRECTION_Y[heading]) * this.cellsInAPixel + 0.5);
    const cell = ((ahead & 0x7fff) << 15) | (right & 0x7fff);
    const slot = SLOT * ((ahead * ROW_OF_SLOTS + right) & (2 ** SLOT_BITS - 1));
    if (this.slots[slot] !== cell) this.fill(slot, cell);
    let count = 0;
    for (; count < MOST_WAYS && this.slots[slot + 1 + count] > 0; count++) into[count] = this.slots[slot + 1 + count];
    return count;
  }

  /** Picks the best way again and again, each time striking out those that it makes needless. */
  private fill(slot: number, cell: number): void {
    const { slots, ways, efforts } = this;
    const count = this.survey((cell << 2) >> 17, (cell << 17) >> 17);
    const sameEnd = (SAME_END * this.unitsInAWidth) ** 2;
    slots[slot] = cell;
    for (let place = 0, bar = Infinity; place < MOST_WAYS; place++) {
      let best = 0;
      for (let at = 1; at < count; at++) if (efforts[at] < efforts[best]) best = at;
      if (place === 0) bar = efforts[best] + WIDEST_CHOICE;
      slots[slot + 1 + place] = efforts[best] < bar ? ways[best] : 0;
      if (efforts[best] >= bar) return;
      const way = ways[best];
      for (let at = 0; at < count; at++) {
        const dx = aheadOf(ways[at]) - aheadOf(way);
        const dy = rightOf(ways[at]) - rightOf(way);
        if (dx * dx + dy * dy < sameEnd && stepsOf(ways[at]) >= stepsOf(way)) efforts[at] = Infinity;
      }
    }
  }

  /** Lists the moves that end near a cell in `ways` and `efforts`, and gives their number. */
  private survey(cellsAhead: number, cellsRight: number): number {
    const slack = SLACK * this.unitsInAWidth;
    const ahead = cellsAhead * CELL * slack;
    const right = cellsRight * CELL * slack;
    const distance = Math.min(LONGEST_MOVE, Math.sqrt(ahead * ahead + right * right));
    const bearing = Math.round((Math.atan2(right, ahead) * FULL_TURN) / (2 * Math.PI));
    const radius = Math.max(1.5, 2.5 * slack);
    const fan = distance > radius ? Math.ceil((70 * radius) / distance) : FULL_TURN / 2;
    const longest = Math.min(LONGEST_MOVE, distance + radius);
    let count = 0;
    let least = Infinity;
    for (let length = Math.max(1, Math.ceil(distance - radius)); length <= longest; length++) {
      for (let angle = bearing - fan; angle < bearing + fan; angle++) {
        const way = wayOf((angle + FULL_TURN) % FULL_TURN, length);
        const dx = aheadOf(way) - ahead;
        const dy = rightOf(way) - right;
        const effort = stepsOf(way) + (dx * dx + dy * dy) / (slack * slack);
        if (effort >= least + WIDEST_CHOICE) continue;
        if (effort < least) least = effort;
        this.ways[count] = way;
        this.efforts[count++] = effort;
      }
    }
    return count;
  }
}

/** A way is a turn and a length in one number. */
export function wayOf(turn: number, length: number): number {
  return (length << 9) | turn;
}

export function turnOf(way: number): number {
  return way & 511;
}

export function lengthOf(way: number): number {
  return way >> 9;
}

export function stepsOf(way: number): number {
  return TURN_STEPS[turnOf(way)] + FORWARD_STEPS[lengthOf(way)];
}

function aheadOf(way: number): number {
  return lengthOf(way) * DIRECTION_X[turnOf(way)];
}

function rightOf(way: number): number {
  return lengthOf(way) * DIRECTION_Y[turnOf(way)];
}
