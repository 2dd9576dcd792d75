/** How much of a drawing's line looks curved. A turtle draws only straight lines, so a curve is a run of slight turns. */
import { cos, hypot } from '../../support/portable-math.js';
import type { Segments } from '../../turtle/segments.js';

/** Turns of 2 to 32 degrees look like a curve: less is straight on, and more is a corner. */
const [STRAIGHT_COSINE, CORNER_COSINE] = [1.5, 32].map((degrees) => cos((degrees * Math.PI) / 180));
/** A line that is longer than this share of the drawing looks straight, whatever follows it. */
const LONGEST_IN_A_CURVE = 0.15;

/** The share of the line, by length, from 0 to 1. */
export function curvinessOf(lines: Segments): number {
  const { count, points } = lines;
  const { width, height } = lines.bounds();
  const longest = LONGEST_IN_A_CURVE * Math.max(width, height);
  let [total, curved, lastAcross, lastDown, lastLength] = [0, 0, 0, 0, 0];
  let isLastCounted = false;
  for (let at = 0; at < 4 * count; at += 4) {
    const across = points[at + 2] - points[at];
    const down = points[at + 3] - points[at + 1];
    const length = hypot(across, down);
    const isJoined = at > 0 && points[at] === points[at - 2] && points[at + 1] === points[at - 1];
    const cosine = (across * lastAcross + down * lastDown) / (length * lastLength);
    const isBend =
      isJoined && cosine < STRAIGHT_COSINE && cosine > CORNER_COSINE && Math.max(length, lastLength) <= longest;
    if (isBend) curved += isLastCounted ? length : length + lastLength;
    isLastCounted = isBend;
    total += length;
    lastAcross = across;
    lastDown = down;
    lastLength = length;
  }
  return total === 0 ? 0 : curved / total;
}
