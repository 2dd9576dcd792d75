/** A cache of the turns and distances that bring the turtle near a spot in the fewest steps. */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { FULL_TURN } from '../../language/instructions.js';
import { atan2, square } from '../../support/portable-math.js';
import { FORWARD_STEPS, LONGEST_MOVE, TURN_STEPS } from './step-costs.js';

/** In multiples of the buffer's resolution: missing a spot by this much is as bad as one more step. */
const MISS_FOR_A_STEP = 0.22;
/** Spots are rounded to cells of this share of that miss. Finer cells aim better, and miss the cache more often. */
const CELL = 0.5;
/** In multiples of the buffer's resolution: of two moves that end this close together, the dearer is not worth trying. */
const SAME_END = 0.15;
/** A move is not worth trying if it takes this many steps more than the best. */
const MOST_EXTRA_STEPS = 4;
/** More options make a pass better and slower. */
const MOST_OPTIONS = 7;

/** A slot of the cache holds its cell and the options, ended by a zero if they are few. */
const SLOT = 1 + MOST_OPTIONS;
const SLOT_BITS = 18;
/** Cells that are near each other get slots of their own, and near each other. */
const ROW_OF_SLOTS = 509;

/** It is keyed by the spot as the turtle sees it: so far ahead, and so far to the right. */
export class MoveTable {
  private readonly slots = new Int32Array(SLOT << SLOT_BITS).fill(-1);
  private readonly options: number[] = [];
  private readonly costs: number[] = [];
  private readonly cellsInAPixel: number;
  private readonly resolutionInUnits: number;

  constructor(resolution: number, unit: number) {
    this.cellsInAPixel = 1 / (CELL * MISS_FOR_A_STEP * resolution);
    this.resolutionInUnits = resolution / unit;
  }

  /**
   * Lists the options for a turtle with this heading to reach a spot `dx` and `dy` pixels from it, the best first.
   * Gives their number, which is at least one.
   */
  listOptions(heading: number, dx: number, dy: number, into: number[]): number {
    const ahead = Math.floor((dx * DIRECTION_X[heading] + dy * DIRECTION_Y[heading]) * this.cellsInAPixel + 0.5);
    const right = Math.floor((dy * DIRECTION_X[heading] - dx * DIRECTION_Y[heading]) * this.cellsInAPixel + 0.5);
    const cell = ((ahead & 0x7fff) << 15) | (right & 0x7fff);
    const slot = SLOT * ((ahead * ROW_OF_SLOTS + right) & ((1 << SLOT_BITS) - 1));
    if (this.slots[slot] !== cell) this.fill(slot, cell);
    let count = 0;
    for (; count < MOST_OPTIONS && this.slots[slot + 1 + count] > 0; count++)
      into[count] = this.slots[slot + 1 + count];
    return count;
  }

  /** Fills a slot with the best options, leaving out any that ends where a cheaper one does. */
  private fill(slot: number, cell: number): void {
    const { slots, options, costs } = this;
    const count = this.listNearby((cell << 2) >> 17, (cell << 17) >> 17);
    const sameEnd = square(SAME_END * this.resolutionInUnits);
    slots[slot] = cell;
    for (let place = 0, cutoff = Infinity; place < MOST_OPTIONS; place++) {
      let best = 0;
      for (let at = 1; at < count; at++) if (costs[at] < costs[best]) best = at;
      if (place === 0) cutoff = costs[best] + MOST_EXTRA_STEPS;
      slots[slot + 1 + place] = costs[best] < cutoff ? options[best] : 0;
      if (costs[best] >= cutoff) return;
      const option = options[best];
      for (let at = 0; at < count; at++) {
        const dx = aheadOf(options[at]) - aheadOf(option);
        const dy = rightOf(options[at]) - rightOf(option);
        if (dx * dx + dy * dy < sameEnd && stepsOf(options[at]) >= stepsOf(option)) costs[at] = Infinity;
      }
    }
  }

  /** Lists the moves that end near a cell in `options` and `costs`, and gives their number. */
  private listNearby(cellsAhead: number, cellsRight: number): number {
    const missForAStep = MISS_FOR_A_STEP * this.resolutionInUnits;
    const ahead = cellsAhead * CELL * missForAStep;
    const right = cellsRight * CELL * missForAStep;
    const distance = Math.min(LONGEST_MOVE, Math.sqrt(ahead * ahead + right * right));
    const bearing = Math.round((atan2(right, ahead) * FULL_TURN) / (2 * Math.PI));
    const radius = Math.max(1.5, 2.5 * missForAStep);
    const fan = distance > radius ? Math.ceil((70 * radius) / distance) : FULL_TURN / 2;
    const longest = Math.min(LONGEST_MOVE, distance + radius);
    let count = 0;
    let least = Infinity;
    for (let length = Math.max(1, Math.ceil(distance - radius)); length <= longest; length++) {
      for (let angle = bearing - fan; angle < bearing + fan; angle++) {
        const option = optionOf((angle + FULL_TURN) % FULL_TURN, length);
        const dx = aheadOf(option) - ahead;
        const dy = rightOf(option) - right;
        const cost = stepsOf(option) + (dx * dx + dy * dy) / (missForAStep * missForAStep);
        if (cost >= least + MOST_EXTRA_STEPS) continue;
        if (cost < least) least = cost;
        this.options[count] = option;
        this.costs[count++] = cost;
      }
    }
    return count;
  }
}

/** An option is a turn and a length packed in one number. */
export function optionOf(turn: number, length: number): number {
  return (length << 9) | turn;
}

export function turnOf(option: number): number {
  return option & 511;
}

export function lengthOf(option: number): number {
  return option >> 9;
}

export function stepsOf(option: number): number {
  return TURN_STEPS[turnOf(option)] + FORWARD_STEPS[lengthOf(option)];
}

function aheadOf(option: number): number {
  return lengthOf(option) * DIRECTION_X[turnOf(option)];
}

function rightOf(option: number): number {
  return lengthOf(option) * DIRECTION_Y[turnOf(option)];
}
