/** Tells pixel art, whose pixels are meant as blocks, from a small picture that should be enlarged smoothly. */
import { colourAt } from '../render/colour-at.js';
import type { Pixels } from '../render/pixels.js';
import { contrast } from './ink.js';

export const LARGEST_PIXEL_ART = 160;
/** Any picture with so few colours is pixel art, even if it shades its edges by hand. */
const FEW_COLOURS = 16;
/** With more colours, no more than this share of the pixels on edges may be blends of their neighbours. */
const MOST_BLENDS = 0.1;
const EDGE_CONTRAST = 32;

export function isPixelArt(pixels: Pixels): boolean {
  const { width, height } = pixels;
  const colours = Array.from({ length: width * height }, (_, at) => colourAt(pixels, at));
  if (new Set(colours).size <= FEW_COLOURS) return true;
  let [edges, blends] = [0, 0];
  for (let at = width; at < colours.length - width; at++) {
    for (const stride of [1, width]) {
      const [before, here, after] = [colours[at - stride], colours[at], colours[at + stride]];
      const across = contrast(before, after);
      if (across < EDGE_CONTRAST) continue;
      edges++;
      if (Math.max(contrast(before, here), contrast(here, after)) < across) blends++;
    }
  }
  return blends < MOST_BLENDS * edges;
}
