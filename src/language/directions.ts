import { sin } from '../support/portable-math.js';
import { FULL_TURN } from './instructions.js';

/** The sine of whole degrees, folded into the first quadrant so that opposite headings cancel exactly. */
function sine(degrees: number): number {
  const inHalf = degrees % 180;
  const size = sin((Math.min(inHalf, 180 - inHalf) * Math.PI) / 180);
  return degrees % FULL_TURN > 180 ? -size : size;
}

/** The unit vector of each whole-degree heading. Heading 0 points right, y grows downwards, and so 90 points down. */
export const DIRECTION_X: Float64Array = Float64Array.from({ length: FULL_TURN }, (_, heading) => sine(heading + 90));
export const DIRECTION_Y: Float64Array = Float64Array.from({ length: FULL_TURN }, (_, heading) => sine(heading));
