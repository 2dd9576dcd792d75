import type { Segments } from '../../turtle/segments.js';

/**
 * The corners of a polygon that stands for a circle catch the eye long before it strays from it. Equal lines at less
 * than `widestTurn` (its cosine) are charged for how far a circle would bulge from them, between these bounds.
 */
const FACETS = { widestTurn: 0.85, unseen: 0.15, plain: 0.6, charge: 0.004 };
/** A drawing of many lines is judged by about this many of its corners. */
const CORNERS_SEEN = 64;
const SAME_LENGTH = 1e-6;

/** The charge for visible facets, by their share of the drawing's length. `scale` takes the lines to the skeleton. */
export function faceting({ points, count }: Segments, scale: number): number {
  const stride = 4 * Math.ceil(count / CORNERS_SEEN);
  let total = 0;
  let faceted = 0;
  for (let at = 4; at < 4 * count; at += stride) {
    const dx = points[at + 2] - points[at];
    const dy = points[at + 3] - points[at + 1];
    const lastDx = points[at - 2] - points[at - 4];
    const lastDy = points[at - 1] - points[at - 3];
    const square = dx * dx + dy * dy;
    const length = Math.sqrt(square);
    total += length;
    const isFacet = dx * lastDx + dy * lastDy > FACETS.widestTurn * square;
    if (!isFacet || Math.abs(square - lastDx * lastDx - lastDy * lastDy) > SAME_LENGTH * square) continue;
    const bulge = (scale * Math.abs(dx * lastDy - dy * lastDx)) / length / 8;
    const share = Math.max(0, Math.min(1, (bulge - FACETS.unseen) / (FACETS.plain - FACETS.unseen)));
    faceted += length * share * share;
  }
  return faceted === 0 ? 0 : (FACETS.charge * faceted) / total;
}
