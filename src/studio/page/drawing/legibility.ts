/** Whether a drawing's lines can be seen on a background, as the turtle's first blue cannot on navy. */
import { brightnessOf } from '../../../render/brightness.js';
import { parseColour } from '../../../turtle/colour.js';
import type { Segments } from '../../../turtle/segments.js';
import type { Counts } from './messages.js';

/** Of 255. A line that is closer than this to the background's brightness is faint. */
const LEAST_CONTRAST = 40;
/** Of the length of line. Below it, a few faint lines are part of the design. */
const FAINT_SHARE = 0.75;
/** A larger program is a painting, whose strokes are meant to be close to its background. */
const MOST_NODES = 1000;

/** The share of the length of line that has each brightness, from 0 to 255. */
export function brightnessHistogram({ count, points, colours }: Segments): Float64Array {
  const lengths = new Float64Array(256);
  for (let line = 0; line < count; line++) {
    const [across, down] = [points[4 * line + 2] - points[4 * line], points[4 * line + 3] - points[4 * line + 1]];
    lengths[Math.round(brightnessOf(colours[line]))] += Math.sqrt(across * across + down * down);
  }
  const total = lengths.reduce((sum, length) => sum + length) || 1;
  return lengths.map((length) => length / total);
}

export function isFaintOn(background: string, { nodes, brightness }: Counts): boolean {
  const level = brightnessOf(parseColour(background));
  const faint = brightness.reduce((sum, share, own) => sum + (Math.abs(own - level) < LEAST_CONTRAST ? share : 0), 0);
  return nodes <= MOST_NODES && faint > FAINT_SHARE;
}
