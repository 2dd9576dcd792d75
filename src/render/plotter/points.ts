/** Points on the paper, on a grid of whole units and packed into a number, so that equal points are equal. */
import { hypot } from '../../support/portable-math.js';

export type Point = number;

/** Finer than any plotter steps. */
export const UNITS_IN_A_MILLIMETRE = 100;
const ROW = 1 << 20;
/** Keeps rounding error from parting two visits to a point that lies midway between units. */
const NUDGE = 1e-4;

/** From millimetres. */
export function pointAt(x: number, y: number): Point {
  return Math.round(y * UNITS_IN_A_MILLIMETRE + NUDGE) * ROW + Math.round(x * UNITS_IN_A_MILLIMETRE + NUDGE);
}

/** In units, as are `yOf` and `gapBetween`. */
export function xOf(point: Point): number {
  return point - ROW * yOf(point);
}

export function yOf(point: Point): number {
  return Math.floor(point / ROW);
}

export function gapBetween(a: Point, b: Point): number {
  return hypot(xOf(a) - xOf(b), yOf(a) - yOf(b));
}
