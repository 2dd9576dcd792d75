/** A pen's path as straight pieces: first as measured, and then in the whole numbers that our turtle can follow. */
import { atan2, hypot } from '../../support/portable-math.js';
import { FULL_TURN } from '../instructions.js';

/** In place of a colour, for travel with the pen up. The byte above a colour is its transparency. */
export const JUMP = 0xff000000;
export const RADIANS_PER_DEGREE = Math.PI / (FULL_TURN / 2);

/** One straight piece of a path, from where the last one ended. `y` grows downwards. */
export interface Displacement {
  dx: number;
  dy: number;
  length: number;
  /** In degrees clockwise from the right, not rounded. */
  heading: number;
  /** 0xRRGGBB or `JUMP`. */
  colour: number;
}

/** A piece in whole degrees and whole units. The heading is absolute, from 0 to 359. */
export interface Move {
  heading: number;
  distance: number;
  /** 0xRRGGBB or `JUMP`. */
  colour: number;
}

export function displacementOf(dx: number, dy: number, colour: number): Displacement {
  return { dx, dy, length: hypot(dx, dy), heading: atan2(dy, dx) / RADIANS_PER_DEGREE, colour };
}
