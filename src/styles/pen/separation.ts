/** Colour separation: how much of each pixel each pen should cover, so that ink and paper mix to the picture's colour. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { pow, square } from '../../support/portable-math.js';
import { type Rgb, unpackRgb } from '../../turtle/colour.js';
import { clamp } from './plane.js';

/** A pixel that one pen covers wholly. */
export const FULL_COVER = 255;
/** Passes of the solver over all pairs of inks. More are closer to the best mix, and slower. */
const SWEEPS = 8;
/** The squared error, in levels, that covering a pixel must save: of two equal mixes, the one with less ink wins. */
const INK_COST = 300;
/** Colours that agree in the top six bits of each channel share a mix. */
const COARSE_BITS = 0xfcfcfc;

/** sRGB's transfer function, and its inverse for each of this many amounts of light. */
const LIGHT_LEVELS = 8191;
const LIGHT = Float64Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : pow((level / 255 + 0.055) / 1.055, 2.4),
);
const LEVEL = Float32Array.from({ length: LIGHT_LEVELS + 1 }, (_, at) => {
  const light = at / LIGHT_LEVELS;
  return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055);
});

/** The level, from 0 to 255, of the grey that gives as much light as 0xRRGGBB. */
export function greyOf(colour: number): number {
  const light = 0.2126 * LIGHT[colour >> 16] + 0.7152 * LIGHT[(colour >> 8) & 255] + 0.0722 * LIGHT[colour & 255];
  return LEVEL[Math.round(light * LIGHT_LEVELS)];
}

/** The squared distance between two colours, over the three channels. */
export function contrastOf(pen: number, paper: number): number {
  const [from, to] = [unpackRgb(paper), unpackRgb(pen)];
  return square(to[0] - from[0]) + square(to[1] - from[1]) + square(to[2] - from[2]);
}

/**
 * The shares of these inks (the paper first) whose mix is nearest a colour, and the squared error that is left. This
 * is least squares on a simplex, solved by moving cover between two inks at a time.
 */
export function mixOf(colour: number, inks: readonly Rgb[]): { shares: number[]; error: number } {
  const shares = inks.map((_, ink): number => (ink === 0 ? 1 : 0));
  let [red, green, blue] = unpackRgb(colour).map((level, channel) => level - inks[0][channel]);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let from = 0; from < inks.length; from++) {
      for (let to = inks.length - 1; to > from; to--) {
        const dr = inks[to][0] - inks[from][0];
        const dg = inks[to][1] - inks[from][1];
        const db = inks[to][2] - inks[from][2];
        const gain = red * dr + green * dg + blue * db - (from === 0 ? INK_COST / 2 : 0);
        const moved = clamp(gain / Math.max(1, dr * dr + dg * dg + db * db), -shares[to], shares[from]);
        shares[from] -= moved;
        shares[to] += moved;
        red -= moved * dr;
        green -= moved * dg;
        blue -= moved * db;
      }
    }
  }
  return { shares, error: red * red + green * green + blue * blue };
}

/** For each pen, its cover of each pixel. A single pen draws the picture's greys, whatever its own colour. */
export function separate(picture: Pixels, pens: readonly number[], paper: number): Uint8Array[] {
  const covers = pens.map(() => new Uint8Array(picture.width * picture.height));
  const range = greyOf(pens[0]) - greyOf(paper);
  if (pens.length === 1 && Math.abs(range) >= 1) {
    const bare = greyOf(paper);
    return [
      covers[0].map((_, at) => Math.round(FULL_COVER * clamp((greyOf(colourAt(picture, at)) - bare) / range, 0, 1))),
    ];
  }
  const inks = [paper, ...pens].map(unpackRgb);
  const mixes = new Map<number, number[]>([[paper & COARSE_BITS, inks.map(() => 0)]]);
  for (let at = 0; at < covers[0].length; at++) {
    const colour = colourAt(picture, at) & COARSE_BITS;
    let shares = mixes.get(colour);
    if (!shares) mixes.set(colour, (shares = mixOf(colour | 0x020202, inks).shares));
    for (let pen = 0; pen < pens.length; pen++) covers[pen][at] = Math.round(FULL_COVER * shares[pen + 1]);
  }
  return covers;
}
