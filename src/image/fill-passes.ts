/** Contour-parallel filling: the further passes that a pen needs for thick lines and solid areas. Lengths are in cells. */
import type { InkMask } from './ink-mask.js';
import { NearestDiscs } from './nearest-discs.js';
import { lengthOf, type Polyline, resampled } from './polyline.js';
import { strokesAlong } from './stroke-graph.js';
import { thin } from './thinning.js';

/** Passes overlap by the share of the drawing that a tracing may `wobble`, and lie within these many pen widths apart. */
const PITCH = { wobble: 0.002, least: 0.55, most: 0.75 };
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
  const centres = centreLines.flatMap((line) => resampled(line, Math.max(1, leastOffset / 3)).points);
  const drawn = new NearestDiscs(mask.width, mask.height);
  drawn.stamp(
    Float64Array.from(centres, ({ x }) => x),
    Float64Array.from(centres, ({ y }) => y),
    leastOffset - inset,
  );
  const pitch = Math.max(PITCH.least * penWidth, Math.min(PITCH.most * penWidth, penWidth - PITCH.wobble * size));
  const contours = contoursOf(depths, drawn.nearest, penWidth / 2 + inset, Math.max(pitch, 4 * BAND));
  const passes = strokesAlong(thin(contours, mask.width), mask.width, new Float32Array(depths.length).fill(1));
  return passes.filter(({ points, isClosed }) => isClosed || lengthOf(points) >= SHORTEST * leastOffset);
}

/** 1 for each cell at the depth `first` or whole pitches deeper, unless it has a nearest point that is `drawn`. */
function contoursOf(depths: Float32Array, drawn: Int32Array, first: number, pitch: number): Uint8Array {
  const contours = new Uint8Array(depths.length);
  for (let cell = 0; cell < depths.length; cell++) {
    if (depths[cell] === 0 || drawn[cell] >= 0) continue;
    const beyond = depths[cell] - first + BAND;
    if (beyond >= 0 && beyond % pitch <= 2 * BAND) contours[cell] = 1;
  }
  return contours;
}
