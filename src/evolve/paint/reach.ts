import { FULL_TURN } from '../../language/instructions.js';
import { DIRECTION_X, DIRECTION_Y } from '../../turtle/directions.js';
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
const MOST_WAYS = 6;

/** A slot of the cache holds its cell, the least effort in sixteenths, and the ways, ended by a zero if they are few. */
const SLOT = 2 + MOST_WAYS;
const SLOT_BITS = 17;

/** Which turn and move bring the turtle near a spot for few steps. Answers are cached by the spot as the turtle sees it. */
export class Reach {
  private readonly slots = new Int32Array(SLOT << SLOT_BITS).fill(-1);
  private readonly cellsInAPixel: number;
  private readonly unitsInAWidth: number;

  constructor(lineWidth: number, unit: number) {
    this.cellsInAPixel = 1 / (CELL * SLACK * lineWidth);
    this.unitsInAWidth = lineWidth / unit;
  }

  /** The slot for a turtle with this heading and a spot `dx` and `dy` pixels from it. It lasts until the next call. */
  toward(heading: number, dx: number, dy: number): number {
    const ahead = Math.floor((dx * DIRECTION_X[heading] + dy * DIRECTION_Y[heading]) * this.cellsInAPixel + 0.5);
    const right = Math.floor((dy * DIRECTION_X[heading] - dx * DIRECTION_Y[heading]) * this.cellsInAPixel + 0.5);
    const cell = ((ahead & 0x7fff) << 15) | (right & 0x7fff);
    const slot = SLOT * (Math.imul(cell, 0x9e3779b1) >>> (32 - SLOT_BITS));
    if (this.slots[slot] !== cell) this.fill(slot, cell);
    return slot;
  }

  /** The least that getting there costs, in steps, with a miss counted as steps too. */
  effort(slot: number): number {
    return this.slots[slot + 1] / 16;
  }

  /** Copies the ways, the most promising first, and gives their number. Read each with `turnOf` and `lengthOf`. */
  copyWays(slot: number, into: number[]): number {
    let count = 0;
    for (; count < MOST_WAYS && this.slots[slot + 2 + count] > 0; count++) into[count] = this.slots[slot + 2 + count];
    return count;
  }

  private fill(slot: number, cell: number): void {
    const slack = SLACK * this.unitsInAWidth;
    const ways = waysTo(((cell << 2) >> 17) * CELL * slack, ((cell << 17) >> 17) * CELL * slack, slack);
    const sameEnd = (SAME_END * this.unitsInAWidth) ** 2;
    const chosen: Way[] = [];
    for (let at = 0; at < ways.length && chosen.length < MOST_WAYS; at++) {
      const { x, y, steps, effort } = ways[at];
      if (effort >= ways[0].effort + WIDEST_CHOICE) break;
      if (!chosen.some((way) => way.steps <= steps && (way.x - x) ** 2 + (way.y - y) ** 2 < sameEnd))
        chosen.push(ways[at]);
    }
    this.slots.fill(0, slot, slot + SLOT);
    this.slots[slot] = cell;
    this.slots[slot + 1] = 16 * ways[0].effort;
    chosen.forEach(({ way }, index) => (this.slots[slot + 2 + index] = way));
  }
}

export const wayOf = (turn: number, length: number): number => (length << 9) | turn;
export const turnOf = (way: number): number => way & 511;
export const lengthOf = (way: number): number => way >> 9;

interface Way {
  way: number;
  /** Where it ends, in units. */
  x: number;
  y: number;
  steps: number;
  effort: number;
}

/** The moves that end near a spot so many units ahead and to the right, the least effort first. */
function waysTo(ahead: number, right: number, slack: number): Way[] {
  const distance = Math.min(LONGEST_MOVE, Math.sqrt(ahead * ahead + right * right));
  const bearing = Math.round((Math.atan2(right, ahead) * FULL_TURN) / (2 * Math.PI)) + FULL_TURN;
  const radius = Math.max(1.5, 2.5 * slack);
  const fan = distance > radius ? Math.ceil((90 * radius) / distance) : FULL_TURN / 2;
  const longest = Math.min(LONGEST_MOVE, distance + radius);
  const ways: Way[] = [];
  let least = Infinity;
  for (let length = Math.max(1, Math.ceil(distance - radius)); length <= longest; length++) {
    for (let angle = bearing - fan; angle < bearing + fan; angle++) {
      const turn = angle % FULL_TURN;
      const x = length * DIRECTION_X[turn];
      const y = length * DIRECTION_Y[turn];
      const steps = TURN_STEPS[turn] + FORWARD_STEPS[length];
      const effort = steps + ((x - ahead) * (x - ahead) + (y - right) * (y - right)) / (slack * slack);
      if (effort < least + WIDEST_CHOICE) ways.push({ way: wayOf(turn, length), x, y, steps, effort });
      least = Math.min(least, effort);
    }
  }
  return ways.filter(({ effort }) => effort < least + WIDEST_CHOICE).sort((a, b) => a.effort - b.effort);
}
