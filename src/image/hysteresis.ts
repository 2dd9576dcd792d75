/** Tells strokes and dots from creases and dust, by hysteresis thresholding (Canny, 1986). */
import { type Component, dilate, findComponents, type Plane } from './morphology.js';

/** A stroke reaches this share of full ink somewhere, and a dot this share. Higher loses a pale pen beside a dark one. */
const PEAK = { stroke: 0.36, dot: 0.55, timesFaintest: 1.5 };
/** Shares of the picture's longer side: the extent of a dot, the side of a square of dust, and a dot's way to a stroke. */
const DOT_EXTENT = 0.02;
const DUST_SIDE = 0.002;
const DOT_REACH = 0.06;

/** 255 for each pixel of ink: what is stronger than `faintest`, and touches a place that comes near to `full`. */
export function inkedPixels(strength: Plane, faintest: number, full: number): Plane {
  const { width, height } = strength;
  const side = Math.max(width, height);
  const isDot = ({ left, top, right, bottom }: Component): boolean =>
    Math.max(right - left, bottom - top) < DOT_EXTENT * side;
  const strong = findComponents(strength, faintest).filter(
    (each) =>
      each.peak >= Math.max(PEAK.timesFaintest * faintest, (isDot(each) ? PEAK.dot : PEAK.stroke) * full) &&
      Math.sqrt(each.pixels.length) > Math.max(1.5, DUST_SIDE * side),
  );
  const [dots, strokes] = [strong.filter(isDot), strong.filter((each) => !isDot(each))];
  // A stippled picture is all dots. Otherwise one that is cut by the border, or far from any stroke, is dirt.
  const isStippled = areaOf(dots) > areaOf(strokes);
  const belongs = (dot: Component): boolean =>
    Math.min(dot.left, dot.top, width - 1 - dot.right, height - 1 - dot.bottom) > 0 &&
    strokes.some((stroke) => gapBetween(dot, stroke) < DOT_REACH * side);
  const levels = new Uint8Array(width * height);
  for (const { pixels } of [...strokes, ...(isStippled ? dots : dots.filter(belongs))]) {
    for (const pixel of pixels) levels[pixel] = 255;
  }
  // The soft edge of a stroke is fainter than the threshold, and tells its width.
  return dilate({ width, height, levels }, 1);
}

function areaOf(components: readonly Component[]): number {
  return components.reduce((sum, { pixels }) => sum + pixels.length, 0);
}

/** Between their boxes, so that an eye belongs to the face round it. */
function gapBetween(a: Component, b: Component): number {
  return Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);
}
