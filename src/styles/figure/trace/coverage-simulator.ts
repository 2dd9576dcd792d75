/**
 * Runs actions over the curve graph as a turtle would, counting the samples that they cover and how far they stray.
 * It gives up as soon as a line leaves the target's, which makes trying an extension cheap.
 */
import { cellAt } from '../../../image/distance-field.js';
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { FULL_TURN, modulo, PEN_DOWN } from '../../../language/instructions.js';
import type { Outline } from '../../../language/numeric/outline.js';
import { CHARGE_SCALE, type CurveGraph } from './curve-graph.js';

/** Where a turtle is, and what it has drawn. */
export interface Coverage {
  x: number;
  y: number;
  heading: number;
  /** A bit for each sample that was passed, and then one for each that a symmetry would bring with it. */
  covered: number[];
  /** A hash of the samples that were passed, and how many were not. */
  signature: number;
  uncovered: number;
  /** The weight of those samples, and the charge for straying from the lines. */
  gain: number;
  strayCost: number;
}

/** What a tracing counts as progress. */
export interface Rewards {
  weights: Float32Array;
  /** For each sample, those that a loop would draw with it, and the share of their weight that counts already. */
  counterparts: readonly number[][] | undefined;
  counterpartShare: number;
}

const STRIDE = 1.5;
const SAME_PLACE = 1e-6;

export class CoverageSimulator implements Coverage {
  x = 0;
  y = 0;
  heading = 0;
  readonly covered: number[];
  signature = 0;
  uncovered: number;
  gain = 0;
  strayCost = 0;
  /** Look-ups and moves so far: a measure of time that is the same on every machine. */
  work = 0;

  private isDown = true;
  /** The distance to the next look-up. */
  private due = 0;
  private readonly words: number;

  constructor(
    private readonly graph: CurveGraph,
    private readonly unit: number,
    private readonly rewards: Rewards,
  ) {
    this.uncovered = graph.samples.length;
    this.words = (this.uncovered + 31) >> 5;
    this.covered = Array.from({ length: (rewards.counterparts ? 2 : 1) * this.words }, () => 0);
  }

  /** Continues from where a partial tracing ended, after a turn. */
  resume(from: Coverage, turn: number): void {
    this.x = from.x;
    this.y = from.y;
    this.heading = modulo(from.heading + turn, FULL_TURN);
    for (let word = 0; word < this.covered.length; word++) this.covered[word] = from.covered[word];
    this.signature = from.signature;
    this.uncovered = from.uncovered;
    this.gain = from.gain;
    this.strayCost = from.strayCost;
    this.isDown = true;
    this.due = 0;
    this.work += 10;
  }

  /** Whether all of it stayed on the skeleton. The outline has no branches. */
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
    const { cells, entries } = this.graph;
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
      for (let sample = entries[++at]; sample >= 0; sample = entries[++at]) {
        if ((covered[sample >> 5] & (1 << sample)) === 0) this.pass(sample);
      }
    }
    this.due = along - last;
    this.strayCost += (STRIDE * charge) / CHARGE_SCALE;
    return true;
  }

  private pass(sample: number): void {
    const { weights, counterparts, counterpartShare } = this.rewards;
    this.covered[sample >> 5] |= 1 << sample;
    this.signature = (this.signature + Math.imul(sample + 1, Math.imul(sample, 0x9e3779b1) >>> 7)) | 0;
    this.uncovered--;
    this.gain += weights[sample] * (counterparts ? 1 - counterpartShare : 1);
    if (!counterparts) return;
    this.imply(sample);
    for (const counterpart of counterparts[sample]) this.imply(counterpart);
    this.work += counterparts[sample].length >> 2;
  }

  private imply(sample: number): void {
    const word = this.words + (sample >> 5);
    if (this.covered[word] & (1 << sample)) return;
    this.covered[word] |= 1 << sample;
    this.gain += this.rewards.weights[sample] * this.rewards.counterpartShare;
  }
}

export function isCovered({ covered }: Coverage, sample: number): boolean {
  return (covered[sample >> 5] & (1 << sample)) !== 0;
}
