/** The path to follow for a drawing: its lines, and a choice of pen-up travel between them. */
import { type Displacement, displacementOf, JUMP } from '../../../language/numeric/path.js';
import type { Segments } from '../../../turtle/segments.js';

/** Turns that were written with six decimals or so, as thirds of a circle must be, stay within this of whole. */
const WHOLE_DEGREE = 0.01;
const WHOLE_LENGTH = 1e-6;
/** A way that leads this many times the drawing's size away is not worth retracing. */
const FARTHEST_DETOUR = 1000;

export function hasWholeHeading({ heading }: Displacement): boolean {
  return Math.abs(heading - Math.round(heading)) < WHOLE_DEGREE;
}

function isWhole(length: number): boolean {
  return Math.abs(length - Math.round(length)) < WHOLE_LENGTH;
}

/**
 * A route from its first line to its last. `size` is the drawing's longer side. With `retraces`, the pen takes the
 * original's way between lines wherever it can, however long that is.
 */
export function pathOf({ count, points, colours }: Segments, size: number, retraces: boolean): Displacement[] {
  const path: Displacement[] = [];
  let jumps: Displacement[] = [];
  for (let index = 0; index < count; index++) {
    const at = 4 * index;
    const displacement = displacementOf(points[at + 2] - points[at], points[at + 3] - points[at + 1], colours[index]);
    if (displacement.colour === JUMP) {
      jumps.push(displacement);
      continue;
    }
    if (jumps.length > 0) {
      if (path.length > 0) for (const jump of travelBetween(jumps, size, retraces)) path.push(jump);
      jumps = [];
    }
    path.push(displacement);
  }
  return path;
}

/** The way between two lines: direct, unless our turtle can follow another more exactly. */
function travelBetween(jumps: Displacement[], size: number, retraces: boolean): Displacement[] {
  const [dx, dy] = jumps.reduce(([x, y], jump) => [x + jump.dx, y + jump.dy], [0, 0]);
  const direct = displacementOf(dx, dy, JUMP);
  if (direct.length < size * WHOLE_LENGTH) return [];
  const canRetrace = jumps.every((jump) => hasWholeHeading(jump) && jump.length < FARTHEST_DETOUR * size);
  if (canRetrace && retraces) return jumps;
  if (hasWholeHeading(direct) && isWhole(direct.length)) return [direct];
  if (canRetrace && jumps.length <= 2) return jumps;
  return isWhole(dx) && isWhole(dy)
    ? [displacementOf(dx, 0, JUMP), displacementOf(0, dy, JUMP)].filter(({ length }) => length > 0)
    : [direct];
}
