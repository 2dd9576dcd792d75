/** The Gaussian blur G that stands for looking at a drawing from a distance, in the form that `kernel/ink.ts` needs. */
import { exp, square } from '../../support/portable-math.js';

/** G is cut off at this many standard deviations. More is a truer Gaussian, and makes every stroke slower to draw. */
const CUT_OFF = 1.9;
/** In cells. Longer strokes are treated as this long. */
const LONGEST_STROKE = 1024;

export interface ViewingBlur {
  /** G applied twice, along one axis, from the middle outwards. */
  taps: Float64Array;
  /** For a straight stroke of each length in cells: the mean of GG over all pairs of its points. */
  selfOverlaps: Float64Array;
}

export function viewingBlur(sigma: number): ViewingBlur {
  const radius = Math.max(1, Math.round(CUT_OFF * sigma));
  const bell = Array.from({ length: 2 * radius + 1 }, (_, at) => exp(-square((at - radius) / sigma) / 2));
  const total = bell.reduce((sum, weight) => sum + weight);
  const taps = Float64Array.from(
    bell,
    (_, offset) => bell.slice(offset).reduce((sum, weight, at) => sum + weight * bell[at], 0) / square(total),
  );
  const selfOverlaps = Float64Array.from({ length: LONGEST_STROKE + 1 }, (_, cells) => {
    const length = Math.max(1, cells);
    const pairs = taps.reduce((sum, tap, gap) => sum + (gap > 0 ? 2 : 1) * tap * Math.max(0, length - gap), 0);
    return (taps[0] * pairs) / square(length);
  });
  return { taps, selfOverlaps };
}
