/** Tries actions on the sketch as a turtle would draw them, and gives up at the first step off its lines. */
import { cellAt } from '../../../image/distance-field.js';
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { FULL_TURN, modulo, PEN_DOWN } from '../../../language/instructions.js';
import type { Outline } from '../../../language/numeric/outline.js';
import { type Atlas, CHARGE_SCALE } from './curve-graph.js';

/** Where a turtle is, and what it has drawn. */
export interface Progress {
  x: number;
  y: number;
  heading: number;
  /** A bit for each mark that was passed, and then one for each that a symmetry would bring with it. */
  covered: number[];
  /** A hash of the marks that were passed, and how many were not. */
  signature: number;
  left: number;
  /** The worth of those marks, and the charge for straying from the lines. */
  gain: number;
  flaw: number;
}

/** What a tracing counts as progress. */
export interface Rewards {
  worths: Float32Array;
  /** For each mark, those that a loop would draw with it, and the share of their worth that counts already. */
  twins: readonly number[][] | undefined;
  twinShare: number;
}

const STRIDE = 1.5;
const SAME_PLACE = 1e-6;

export class Scout implements Progress {
  x = 0;
  y = 0;
  heading = 0;
  readonly covered: number[];
  signature = 0;
  left: number;
  gain = 0;
  flaw = 0;
  /** Samples and strokes so far: a measure of time that is the same on every machine. */
  work = 0;

  private isDown = true;
  /** The distance to the next sample. */
  private due = 0;
  private readonly words: number;

  constructor(
    private readonly atlas: Atlas,
    private readonly unit: number,
    private readonly rewards: Rewards,
  ) {
    this.left = atlas.marks.length;
    this.words = (this.left + 31) >> 5;
    this.covered = Array.from({ length: (rewards.twins ? 2 : 1) * this.words }, () => 0);
  }

  /** Takes up from there, after a turn. */
  resume(from: Progress, turn: number): void {
    this.x = from.x;
    this.y = from.y;
    this.heading = modulo(from.heading + turn, FULL_TURN);
    for (let word = 0; word < this.covered.length; word++) this.covered[word] = from.covered[word];
    this.signature = from.signature;
    this.left = from.left;
    this.gain = from.gain;
    this.flaw = from.flaw;
    this.isDown = true;
    this.due = 0;
    this.work += 10;
  }

  /** Whether all of it stayed on the sketch. The outline has no branches. */
  follow(outline: Outline): boolean {
    for (const action of outline) {
      if (action.type === 'change') {
        this.heading = (this.heading + action.turn) % FULL_TURN;
        if (action.pen !== undefined) this.isDown = action.pen === PEN_DOWN;
      } else if (action.type === 'move') {
        if (!this.move(action.distance * this.unit)) return false;
      } else if (action.type === 'loop' && !this.repeat(action.count, action.body)) {
        return false;
      }
    }
    return true;
  }

  isAt(x: number, y: number, heading: number): boolean {
    return heading === this.heading && Math.abs(x - this.x) + Math.abs(y - this.y) < SAME_PLACE;
  }

  private repeat(count: number, body: Outline): boolean {
    const { x, y, heading } = this;
    for (let done = 1, last = count; done <= last; done++) {
      if (!this.follow(body)) return false;
      if (this.isAt(x, y, heading)) last = done + ((last - done) % done);
    }
    return true;
  }

  private move(length: number): boolean {
    const dx = DIRECTION_X[this.heading];
    const dy = DIRECTION_Y[this.heading];
    this.work += 2;
    if (this.isDown && !this.draw(length, dx, dy)) return false;
    this.x += length * dx;
    this.y += length * dy;
    return true;
  }

  private draw(length: number, dx: number, dy: number): boolean {
    const { x, y, covered } = this;
    const { cells, entries } = this.atlas;
    // A long line is also sampled at its very end, where it is likeliest to overshoot.
    const last = length > STRIDE ? length + STRIDE : length;
    let charge = 0;
    let along = this.due;
    for (; along < last; along += STRIDE) {
      const reach = along < length ? along : length;
      const cell = cellAt(x + reach * dx, y + reach * dy);
      let at = cell < 0 ? 0 : cells[cell];
      this.work++;
      if (at === 0) return false;
      charge += entries[at];
      for (let mark = entries[++at]; mark >= 0; mark = entries[++at]) {
        if ((covered[mark >> 5] & (1 << mark)) === 0) this.pass(mark);
      }
    }
    this.due = along - last;
    this.flaw += (STRIDE * charge) / CHARGE_SCALE;
    return true;
  }

  private pass(mark: number): void {
    const { worths, twins, twinShare } = this.rewards;
    this.covered[mark >> 5] |= 1 << mark;
    this.signature = (this.signature + Math.imul(mark + 1, Math.imul(mark, 0x9e3779b1) >>> 7)) | 0;
    this.left--;
    this.gain += worths[mark] * (twins ? 1 - twinShare : 1);
    if (!twins) return;
    this.imply(mark);
    for (const twin of twins[mark]) this.imply(twin);
    this.work += twins[mark].length >> 2;
  }

  private imply(mark: number): void {
    const word = this.words + (mark >> 5);
    if (this.covered[word] & (1 << mark)) return;
    this.covered[word] |= 1 << mark;
    this.gain += this.rewards.worths[mark] * this.rewards.twinShare;
  }
}

export function hasPassed({ covered }: Progress, mark: number): boolean {
  return (covered[mark >> 5] & (1 << mark)) !== 0;
}
