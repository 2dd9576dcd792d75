import type { Segments } from '../../../turtle/segments.js';
import { JUMP, RADIANS_PER_DEGREE } from '../pen.js';

/** One straight move of the original, from where the last one ended. */
export interface Leg {
  dx: number;
  dy: number;
  length: number;
  /** In degrees clockwise from the right, not rounded. */
  heading: number;
  /** 0xRRGGBB or `JUMP`. */
  colour: number;
}

/** Turns that were written with six decimals or so, as thirds of a circle must be, stay within this of whole. */
const WHOLE_DEGREE = 0.01;
const WHOLE_LENGTH = 1e-6;
/** A way that leads this many times the drawing's size away is not worth retracing. */
const FARTHEST_DETOUR = 1000;

export function legOf(dx: number, dy: number, colour: number): Leg {
  return { dx, dy, length: Math.hypot(dx, dy), heading: Math.atan2(dy, dx) / RADIANS_PER_DEGREE, colour };
}

export function hasWholeHeading({ heading }: Leg): boolean {
  return Math.abs(heading - Math.round(heading)) < WHOLE_DEGREE;
}

function isWhole(length: number): boolean {
  return Math.abs(length - Math.round(length)) < WHOLE_LENGTH;
}

/**
 * A route from its first line to its last. `size` is the drawing's longer side. With `retraces`, the pen takes the
 * original's way between lines wherever it can, however long that is.
 */
export function legsOf({ count, points, colours }: Segments, size: number, retraces: boolean): Leg[] {
  const legs: Leg[] = [];
  let jumps: Leg[] = [];
  for (let index = 0; index < count; index++) {
    const at = 4 * index;
    const leg = legOf(points[at + 2] - points[at], points[at + 3] - points[at + 1], colours[index]);
    if (leg.colour === JUMP) {
      jumps.push(leg);
      continue;
    }
    if (jumps.length > 0) {
      if (legs.length > 0) for (const jump of bestWay(jumps, size, retraces)) legs.push(jump);
      jumps = [];
    }
    legs.push(leg);
  }
  return legs;
}

/** The way between two lines: direct, unless our turtle can follow another more exactly. */
function bestWay(jumps: Leg[], size: number, retraces: boolean): Leg[] {
  const [dx, dy] = jumps.reduce(([x, y], jump) => [x + jump.dx, y + jump.dy], [0, 0]);
  const direct = legOf(dx, dy, JUMP);
  if (direct.length < size * WHOLE_LENGTH) return [];
  const canRetrace = jumps.every((jump) => hasWholeHeading(jump) && jump.length < FARTHEST_DETOUR * size);
  if (canRetrace && retraces) return jumps;
  if (hasWholeHeading(direct) && isWhole(direct.length)) return [direct];
  if (canRetrace && jumps.length <= 2) return jumps;
  return isWhole(dx) && isWhole(dy)
    ? [legOf(dx, 0, JUMP), legOf(0, dy, JUMP)].filter(({ length }) => length > 0)
    : [direct];
}
