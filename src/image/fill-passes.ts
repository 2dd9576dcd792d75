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

/** The passes that lie at least `leastOffset` from the centre lines. The outermost one draws the ink's edge. */
export function fillPasses(
  centreLines: readonly Polyline[],
  mask: InkMask,
  depths: Float32Array,
  penWidth: number,
  leastOffset: number,
): Polyline[] {
  const squares = new Float32Array(depths.length).fill(Infinity);
  const centres = centreLines.flatMap((line) => resampled(line, Math.max(1, leastOffset / 3)).points);
  stampDiscs(centres, leastOffset, mask, new Int32Array(depths.length), squares);
  const pitch = Math.max(PITCH * penWidth, 4 * BAND);
  const contours = new Uint8Array(depths.length);
  for (let cell = 0; cell < depths.length; cell++) {
    if (depths[cell] === 0 || squares[cell] < Infinity) continue;
    const beyond = depths[cell] - penWidth / 2 + BAND;
    if (beyond >= 0 && beyond % pitch <= 2 * BAND) contours[cell] = 1;
  }
  const passes = strokesAlong(thin(contours, mask.width), mask.width, new Float32Array(depths.length).fill(1));
  return passes.filter(({ points, isClosed }) => isClosed || lengthOf(points) >= SHORTEST * leastOffset);
}
