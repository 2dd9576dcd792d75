/** Contour-parallel filling: the further passes that a pen needs for thick lines and solid areas. Lengths are in cells. */
import { stampDiscs } from './active-contour.js';
import type { InkMask } from './ink-mask.js';
import { lengthOf, type Polyline, resampled } from './polyline.js';
import { strokesAlong } from './stroke-graph.js';
import { thin } from './thinning.js';

/** Passes lie this many pen widths apart. They overlap, so that small errors leave no paper between them. */
const PITCH = 0.75;
/** A contour is the cells within this of its depth: the least that leaves it unbroken. */
const BAND = 0.6;
/** A shorter pass, in times its least offset, adds too little ink for a lift of the pen. */
const SHORTEST = 6;
/** A pass lies at least the larger of these shares of the drawing and of the pen from a centre line, or adds too little. */
const LEAST_OFFSET = { size: 0.002, pen: 0.36, cells: 1.5 };
/** The outermost pass keeps the lesser of these shares inside the edge, so that its wobble does not fatten the line. */
const INSET = { size: 0.0016, pen: 0.15 };

/** The passes that the centre lines leave to be drawn. `depths` is the mask's distance transform. */
export function fillPasses(
  centreLines: readonly Polyline[],
  mask: InkMask,
  depths: Float32Array,
  penWidth: number,
): Polyline[] {
  const size = Math.max(mask.width, mask.height);
  const inset = Math.min(INSET.size * size, INSET.pen * penWidth);
  const leastOffset = Math.max(LEAST_OFFSET.size * size, LEAST_OFFSET.pen * penWidth, LEAST_OFFSET.cells);
  const squares = new Float32Array(depths.length).fill(Infinity);
  const centres = centreLines.flatMap((line) => resampled(line, Math.max(1, leastOffset / 3)).points);
  stampDiscs(centres, leastOffset - inset, mask, new Int32Array(depths.length), squares);
  const pitch = Math.max(PITCH * penWidth, 4 * BAND);
  const contours = new Uint8Array(depths.length);
  for (let cell = 0; cell < depths.length; cell++) {
    if (depths[cell] === 0 || squares[cell] < Infinity) continue;
    const beyond = depths[cell] - penWidth / 2 - inset + BAND;
    if (beyond >= 0 && beyond % pitch <= 2 * BAND) contours[cell] = 1;
  }
  const passes = strokesAlong(thin(contours, mask.width), mask.width, new Float32Array(depths.length).fill(1));
  return passes.filter(({ points, isClosed }) => isClosed || lengthOf(points) >= SHORTEST * leastOffset);
}
