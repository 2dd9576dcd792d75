/**
 * `--tones lifted`: turns a photograph into what an illustrator would ink. True tones make a grey, muddy drawing, so
 * the histogram is partly equalised, local contrast is raised, highlights are left bare, and contours are added by a
 * difference of Gaussians.
 */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { blurred, clamp, type Plane, planeOf } from './plane.js';
import { greyOf } from './separation.js';

/** No level counts as more than this many times as common as the mean, so that a plain backdrop takes no range. */
const HISTOGRAM_LIMIT = 2.5;
/** This share of the pixels at each end of the histogram is clipped. */
const CLIPPED = 0.005;
/** Unsharp masking: its radius as a share of the longer side, and its amount. More shows form, and then haloes. */
const LOCAL_SIGMA = 0.03;
const LOCAL_CONTRAST = 0.6;
/** Tones, from 0 to 1, below the first are bare paper, and the darkest gets the second's cover. */
const HIGHLIGHTS = 0.16;
const DEEPEST_SHADE = 0.8;
/** How far the curve between them sags, from straight (0) to a parabola (1). More makes lighter mid-tones. */
const SAG = 0.75;
/** In pixels, which are a line wide: the two Gaussians. Their difference is a contour from the first tone up. */
const CONTOUR_SIGMAS = [0.9, 2.2];
const FAINTEST_CONTOUR = 0.008;
const CONTOUR_GAIN = 12;
/** Colours within this many levels of grey lose their tint, which would only be a few stray lines. */
const FAINTEST_TINT = 14;

/**
 * How much ink each pixel should have, from 0 to 1. On dark paper, ink stands for light. A `shading` below 1 thins the
 * shadows, but not the contours.
 */
export function liftedTones(picture: Pixels, isPaperDark: boolean, shading: number): Plane {
  const tones = equalised(
    planeOf(picture, (at) => (isPaperDark ? greyOf(colourAt(picture, at)) : 255 - greyOf(colourAt(picture, at)))),
  );
  const surroundings = blurred(tones, LOCAL_SIGMA * Math.max(picture.width, picture.height)).values;
  const [fine, coarse] = CONTOUR_SIGMAS.map((sigma) => blurred(tones, sigma).values);
  return planeOf(picture, (at) => {
    const tone = fine[at] + LOCAL_CONTRAST * (fine[at] - surroundings[at]);
    const shade = clamp((tone - HIGHLIGHTS) / (1 - HIGHLIGHTS), 0, 1);
    const contour = Math.max(0, CONTOUR_GAIN * (fine[at] - coarse[at] - FAINTEST_CONTOUR));
    return Math.min(1, shading * DEEPEST_SHADE * shade * (1 - SAG + SAG * shade) + contour);
  });
}

/** The picture with these tones between the paper's grey and the strongest pen's, and its own tints. */
export function withTones(
  picture: Pixels,
  { values }: Plane,
  paper: number,
  strongestPen: number,
  shading: number,
): Pixels {
  const data = Uint8Array.from(picture.data);
  for (let at = 0; at < values.length; at++) {
    const colour = colourAt(picture, at);
    const [red, green, blue] = [data[4 * at], data[4 * at + 1], data[4 * at + 2]];
    const chroma = Math.max(red, green, blue) - Math.min(red, green, blue);
    const tint = shading * clamp(chroma / FAINTEST_TINT - 1, 0, 1) * (1 - values[at] * values[at]);
    for (let channel = 0, shift = 16; channel < 3; channel++, shift -= 8) {
      const bare = (paper >> shift) & 255;
      const shade = bare + values[at] * (((strongestPen >> shift) & 255) - bare);
      const neutral = strongestPen < paper ? Math.max(red, green, blue) : Math.min(red, green, blue);
      data[4 * at + channel] = clamp(Math.round(shade + tint * (((colour >> shift) & 255) - neutral)), 0, 255);
    }
  }
  return { ...picture, data };
}

/** Contrast-limited histogram equalisation, from levels to tones from 0 to 1. */
function equalised(levels: Plane): Plane {
  const counts = new Float64Array(256);
  for (const level of levels.values) counts[Math.round(level)]++;
  const pixels = levels.values.length;
  let [first, last] = [0, 255];
  for (let sum = counts[first]; sum < CLIPPED * pixels; sum += counts[first]) first++;
  for (let sum = counts[last]; sum < CLIPPED * pixels; sum += counts[last]) last--;
  // A picture of a few marks on one ground has nothing but its ends.
  if (last - first < 32) [first, last] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean)];
  const mean = pixels / (last - first + 1);
  const ranks = new Float64Array(256);
  for (let level = first + 1; level < 256; level++) {
    ranks[level] = ranks[level - 1] + (level <= last ? mean + Math.min(counts[level], HISTOGRAM_LIMIT * mean) : 0);
  }
  return planeOf(levels, (at) => ranks[Math.round(levels.values[at])] / Math.max(1, ranks[last]));
}
