/** Chooses a painting's background colour from a histogram of the target. */
import type { Pixels } from '../../render/pixels.js';
import { pow } from '../../support/portable-math.js';
import { packRgb, type Rgb } from '../../turtle/colour.js';

/** Colours are counted in cubes of this many levels a side. */
const CUBE = 8;
const CUBES = 256 / CUBE;
/** A colour that has this share of the pixels is the picture's own background. */
const BACKGROUND_SHARE = 0.25;

/** The picture's own background, which then needs no paint; or its mean colour, which shows least between strokes. */
export function chooseBackground({ data }: Pixels): number {
  const cubeAt = (at: number): number =>
    (Math.floor(data[at] / CUBE) * CUBES + Math.floor(data[at + 1] / CUBE)) * CUBES + Math.floor(data[at + 2] / CUBE);
  const counts = new Uint32Array(pow(CUBES, 3));
  for (let at = 0; at < data.length; at += 4) counts[cubeAt(at)]++;
  const commonest = counts.reduce((best, count, cube) => (count > counts[best] ? cube : best), 0);
  const hasOwn = counts[commonest] >= (BACKGROUND_SHARE * data.length) / 4;

  const sums: Rgb = [0, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (hasOwn && cubeAt(at) !== commonest) continue;
    for (let channel = 0; channel < 3; channel++) sums[channel] += data[at + channel];
  }
  const count = hasOwn ? counts[commonest] : data.length / 4;
  return packRgb(...(sums.map((sum) => Math.round(sum / count)) as Rgb));
}
