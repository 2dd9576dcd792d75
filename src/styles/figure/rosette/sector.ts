/**
 * A symmetric drawing folded into one sector, so that a path covers a piece of ink by passing any copy of it.
 * Places are in *units*, from the centre of symmetry. The outermost ink is `RADIUS` units out.
 */
import { depthsOf } from '../../../image/ink-mask.js';
import type { LineArt } from '../../../image/line-art.js';
import { between, distanceBetween, type Point } from '../../../image/polyline.js';
import type { RotationalSymmetry } from '../../../image/rotational-symmetry.js';
import { cos, hypot, sin } from '../../../support/portable-math.js';

/** Every tolerance of the rosette search is in these units, which are pixels of a picture about 600 across. */
export const RADIUS = 285;
const HALF_SIDE = 296;
const SIDE = 2 * HALF_SIDE;
/** The distance to the ink is kept for cells of half a unit, in sixteenths of a unit, up to `FAR`. */
const FINE_SIDE = 2 * SIDE;
const TICKS = 16;
const FAR = 6;
/** The pen's middle may run where the ink is this much shallower than half the pen. Less would miss rough lines. */
const DEPTH_SLACK = 0.3;
/** Coverage samples are this far apart, and a line covers those within `REACH`. */
const SPACING = 2.5;
const REACH = 1.9;
const SAMPLES_IN_A_CELL = 3;
/** Lines are looked up at about this interval. */
const STRIDE = 1.6;
/** A line this far off the ink is wholly stray. Nearer, the charge goes by the square. */
const PLAIN_MISS = 1.6;
const CHARGES = Float32Array.from({ length: FAR * TICKS + 1 }, (_, ticks) => {
  const share = ticks / TICKS / PLAIN_MISS;
  return share < 1 ? share * share : 1 + 0.1 * (share - 1);
});

export class Sector {
  readonly order: number;
  /** The samples of one sector. */
  readonly samples: Point[] = [];
  /** How far out the pen's middle goes. */
  readonly reach: number;
  /** Since `clear`: the samples that were covered, and the charge for stray line, both as shares of the sector's. */
  covered = 0;
  stray = 0;

  private readonly rotations: Point[];
  private readonly offInk: Uint8Array;
  /** For each unit square, the samples that a line through it covers, and then -1. */
  private readonly samplesAt = new Int16Array(SIDE * SIDE * SAMPLES_IN_A_CELL).fill(-1);
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(art: LineArt, symmetry: RotationalSymmetry) {
    const { order } = symmetry;
    this.order = order;
    this.rotations = Array.from({ length: order }, (_, copy) => {
      const angle = (2 * Math.PI * copy) / order;
      return { x: cos(angle), y: sin(angle) };
    });
    const middles = penMiddles(art, symmetry);
    this.reach = middles.reduce((most, { x, y }) => Math.max(most, hypot(x, y)), 0);
    this.offInk = distancesTo(middles);
    this.placeSamples(middles);
    this.stamps = new Int32Array(this.samples.length);
  }

  /** A point, turned about the centre by so many sectors. */
  turned({ x, y }: Point, copies: number): Point {
    const turn = this.rotations[((copies % this.order) + this.order) % this.order];
    return { x: x * turn.x - y * turn.y, y: x * turn.y + y * turn.x };
  }

  /** How far a place is from where the pen's middle may run. */
  distanceAt(x: number, y: number): number {
    if (!(Math.abs(x) < HALF_SIDE && Math.abs(y) < HALF_SIDE)) return FAR;
    return this.offInk[((2 * y + SIDE) | 0) * FINE_SIDE + ((2 * x + SIDE) | 0)] / TICKS;
  }

  /** The mean of that along a line. */
  distanceAlong(from: Point, to: Point): number {
    const count = Math.ceil(distanceBetween(from, to) / STRIDE) || 1;
    let sum = 0;
    for (let share = 0.5 / count; share < 1; share += 1 / count) {
      sum += this.distanceAt(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
    }
    return sum / count;
  }

  clear(): void {
    this.stamp++;
    this.covered = this.stray = 0;
  }

  isCovered(sample: number): boolean {
    return this.stamps[sample] === this.stamp;
  }

  /** The share of a line that passes samples which are not yet covered. */
  newShareOf(from: Point, to: Point): number {
    const count = Math.ceil(distanceBetween(from, to) / SPACING) || 1;
    let fresh = 0;
    for (let share = 0.5 / count; share < 1; share += 1 / count) {
      const { x, y } = between(from, to, share);
      const sample = this.samplesAt[(Math.floor(y + HALF_SIDE) * SIDE + Math.floor(x + HALF_SIDE)) * SAMPLES_IN_A_CELL];
      if (sample >= 0 && !this.isCovered(sample)) fresh++;
    }
    return fresh / count;
  }

  draw(from: Point, to: Point): void {
    const { offInk, samplesAt, stamps, stamp } = this;
    const length = distanceBetween(from, to);
    const count = Math.min(SIDE, Math.ceil(length / STRIDE)) || 1;
    const [dx, dy] = [(to.x - from.x) / count, (to.y - from.y) / count];
    let charge = 0;
    let covered = 0;
    for (let left = count, x = from.x + dx / 2, y = from.y + dy / 2; left > 0; left--, x += dx, y += dy) {
      if (!(Math.abs(x) < HALF_SIDE && Math.abs(y) < HALF_SIDE)) {
        charge += CHARGES[FAR * TICKS];
        continue;
      }
      const column = (2 * x + SIDE) | 0;
      const row = (2 * y + SIDE) | 0;
      charge += CHARGES[offInk[row * FINE_SIDE + column]];
      const first = ((row >> 1) * SIDE + (column >> 1)) * SAMPLES_IN_A_CELL;
      for (let at = first; at < first + SAMPLES_IN_A_CELL && samplesAt[at] >= 0; at++) {
        if (stamps[samplesAt[at]] !== stamp) covered++;
        stamps[samplesAt[at]] = stamp;
      }
    }
    this.covered += covered / stamps.length;
    this.stray += (charge * length) / count / SPACING / stamps.length;
  }

  /** Poisson-disc sampling among all copies at once, deepest ink first, so that samples lie along the lines' middles. */
  private placeSamples(middles: readonly (Point & { depth: number })[]): void {
    const isTaken = new Uint8Array(SIDE * SIDE);
    const edge = this.rotations[1];
    // Only one sector is sampled, so that a speck in another is not asked of every copy.
    const inSector = middles.filter(({ x, y }) => y >= 0 && x * edge.y - y * edge.x >= 0);
    for (const { x, y } of inSector.sort((a, b) => b.depth - a.depth)) {
      if (isTaken[Math.floor(y + HALF_SIDE) * SIDE + Math.floor(x + HALF_SIDE)]) continue;
      const sample = this.samples.push({ x, y }) - 1;
      for (let copy = 0; copy < this.order; copy++) {
        const place = this.turned({ x, y }, copy);
        for (let row = Math.floor(place.y - SPACING); row <= place.y + SPACING; row++) {
          for (let column = Math.floor(place.x - SPACING); column <= place.x + SPACING; column++) {
            const cell = (row + HALF_SIDE) * SIDE + column + HALF_SIDE;
            const distance = hypot(column + 0.5 - place.x, row + 0.5 - place.y);
            if (distance <= SPACING) isTaken[cell] = 1;
            if (distance <= REACH) this.list(cell, sample);
          }
        }
      }
    }
  }

  private list(cell: number, sample: number): void {
    for (let at = cell * SAMPLES_IN_A_CELL; at < (cell + 1) * SAMPLES_IN_A_CELL; at++) {
      if (this.samplesAt[at] < 0) this.samplesAt[at] = sample;
      if (this.samplesAt[at] === sample) return;
    }
  }
}

/**
 * Where the pen's middle may run: the ink eroded by half the pen, and the ridges of thinner ink. Unlike a skeleton, that
 * holds the true lines also where they cross or merge.
 */
function penMiddles(
  { box, cover, penWidth }: LineArt,
  { centre, radius }: RotationalSymmetry,
): (Point & { depth: number })[] {
  const scale = radius / RADIUS;
  const levelAt = (column: number, row: number): number =>
    column < 0 || row < 0 || column >= box.width || row >= box.height ? 0 : cover[row * box.width + column];
  const inked = new Uint8Array(FINE_SIDE * FINE_SIDE);
  const margin = 2 * (HALF_SIDE - RADIUS) - 8;
  for (let row = margin; row < FINE_SIDE - margin; row++) {
    const y = centre.y - box.y - 0.5 + (scale * (row + 0.5 - SIDE)) / 2;
    const top = Math.floor(y);
    for (let column = margin; column < FINE_SIDE - margin; column++) {
      const x = centre.x - box.x - 0.5 + (scale * (column + 0.5 - SIDE)) / 2;
      const left = Math.floor(x);
      const upper = levelAt(left, top) * (left + 1 - x) + levelAt(left + 1, top) * (x - left);
      const lower = levelAt(left, top + 1) * (left + 1 - x) + levelAt(left + 1, top + 1) * (x - left);
      if (upper + (y - top) * (lower - upper) >= 127) inked[row * FINE_SIDE + column] = 1;
    }
  }
  const depths = depthsOf({ inked, width: FINE_SIDE });
  const least = penWidth / scale - 2 * DEPTH_SLACK;
  const middles: (Point & { depth: number })[] = [];
  for (let cell = 0; cell < depths.length; cell++) {
    const depth = depths[cell];
    if (depth === 0) continue;
    const isRidge =
      depth >= Math.max(depths[cell - 1], depths[cell + 1], depths[cell - FINE_SIDE], depths[cell + FINE_SIDE]);
    if (depth < least && !isRidge) continue;
    middles.push({
      x: ((cell % FINE_SIDE) + 0.5 - SIDE) / 2,
      y: (Math.floor(cell / FINE_SIDE) + 0.5 - SIDE) / 2,
      depth,
    });
  }
  return middles;
}

/** The chamfer distance transform, in two sweeps. */
function distancesTo(middles: readonly Point[]): Uint8Array {
  const ticks = new Uint8Array(FINE_SIDE * FINE_SIDE).fill(FAR * TICKS);
  for (const { x, y } of middles) ticks[Math.floor(2 * y + SIDE) * FINE_SIDE + Math.floor(2 * x + SIDE)] = 0;
  const [straight, diagonal] = [TICKS / 2, Math.round(TICKS / Math.SQRT2)];
  for (const way of [1, -1]) {
    const row = way * FINE_SIDE;
    for (
      let left = ticks.length - FINE_SIDE - 1, at = way > 0 ? FINE_SIDE + 1 : left - 1;
      left > 0;
      left--, at += way
    ) {
      const beside = Math.min(ticks[at - way], ticks[at - row]) + straight;
      ticks[at] = Math.min(ticks[at], beside, Math.min(ticks[at - row - 1], ticks[at - row + 1]) + diagonal);
    }
  }
  return ticks;
}
