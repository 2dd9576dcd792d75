/** Features of a drawing's colours: their contrast with the background, their chroma, and a histogram of hues. */
import { COLOUR_MODULUS } from '../../language/instructions.js';
import { type CoarseRaster, NO_INK, SIDE } from '../../render/coarse-raster.js';
import { log, square } from '../../support/portable-math.js';
import type { Segments } from '../../turtle/segments.js';
import { HUES, placeOfHue } from './hue.js';

export interface Palette {
  colour: number;
  /** How well the ink stands out from the background, from 0 to 1. */
  contrast: number;
  /** The ink's mean lightness and chroma, from 0 to 1. */
  lightness: number;
  chroma: number;
  /** The share of each hue, from red round to magenta, weighted by how vivid it is. */
  signature: number[];
}

/** Only every so many cells are read. It is odd, so that the columns vary. */
const STRIDE = 5;
/** The values at which each part of the trait is full. Levels run from 0 to 255. */
const FULL = { contrast: 80, chroma: 160, hueEntropy: 1.5 };
/** Neighbouring cells that differ by this much on average, over the three channels, look like noise. */
const NOISY_DIFFERENCE = 170;
/** A channel that moves by no more than this at a time is shading, not switching. */
const STEADY_CHANGE = 48;

function lightnessOf(colour: number): number {
  return 0.3 * (colour >> 16) + 0.59 * ((colour >> 8) & 0xff) + 0.11 * (colour & 0xff);
}

/** Whether a steady run of colours passes the top or the bottom of a channel, which shows as a harsh seam. */
export function hasSeam({ count, colours }: Segments): boolean {
  for (let shift = 0; shift <= 16; shift += 8) {
    let level = (colours[0] >> shift) & 0xff;
    let lastChange = 0;
    for (let line = 1; line < count; line++) {
      const change = ((colours[line] >> shift) & 0xff) - level;
      if (change === 0) continue;
      if (Math.abs(change - lastChange) === COLOUR_MODULUS && Math.abs(lastChange) <= STEADY_CHANGE) return true;
      level += change;
      lastChange = change;
    }
  }
  return false;
}

export function paletteOf({ cells }: CoarseRaster, background: number): Palette {
  const ground = lightnessOf(background);
  const hues = Array<number>(HUES).fill(0);
  let count = 0;
  let contrast = 0;
  let lightness = 0;
  let chroma = 0;
  let pairs = 0;
  let clash = 0;
  for (let cell = 0; cell < cells.length - SIDE; cell += STRIDE) {
    const colour = cells[cell];
    if (colour === NO_INK) continue;
    const red = colour >> 16;
    const green = (colour >> 8) & 0xff;
    const blue = colour & 0xff;
    const most = Math.max(red, green, blue);
    const range = most - Math.min(red, green, blue);
    count++;
    contrast += Math.min(1, Math.abs(lightnessOf(colour) - ground) / FULL.contrast);
    lightness += lightnessOf(colour);
    chroma += range;
    hues[Math.round(HUES * placeOfHue(red, green, blue)) % HUES] += range;
    const below = cells[cell + SIDE];
    if (below === NO_INK) continue;
    pairs++;
    clash += Math.abs(red - (below >> 16)) + Math.abs(green - ((below >> 8) & 0xff)) + Math.abs(blue - (below & 0xff));
  }
  if (count === 0) return { colour: 0, contrast: 0, lightness: 0, chroma: 0, signature: hues };
  const shares = hues.map((weight) => weight / Math.max(1, chroma));
  const entropy = shares.reduce((sum, share) => (share > 0 ? sum - share * log(share) : sum), 0);
  const variety = 0.3 + 0.7 * Math.min(1, entropy / FULL.hueEntropy);
  const smoothness = 1 - square(Math.min(1, clash / Math.max(1, pairs) / NOISY_DIFFERENCE));
  return {
    colour: (contrast / count) * Math.min(1, chroma / count / FULL.chroma) * variety * smoothness,
    contrast: contrast / count,
    lightness: lightness / count / COLOUR_MODULUS,
    chroma: chroma / count / COLOUR_MODULUS,
    // The histogram is blurred, so that orange is nearer to red than to blue.
    signature: shares.map(
      (share, hue) => (share + (shares[(hue + 1) % HUES] + shares[(hue + HUES - 1) % HUES]) / 2) / 2,
    ),
  };
}
