/** The scores that are reported: pixelmatch's mismatch, and PSNR. */
import pixelmatch from 'pixelmatch';
import type { Score } from '../formats/turtle.js';
import type { Program } from '../language/program.js';
import { type Pixels, rasterise } from '../render/pixels.js';
import { log } from '../support/portable-math.js';
import { type Canvas, linesOn } from '../turtle/canvas.js';
import { Segments } from '../turtle/segments.js';

/** Without `includeAA`, pixelmatch passes over most of a thin line as anti-aliasing. */
const MATCHING = { threshold: 0.1, includeAA: true };
/** Stands for the infinite PSNR of a perfect copy, which JSON cannot hold. */
const PERFECT_PSNR = 100;

/** pixelmatch reads whole pixels at a time, so they must start at a multiple of four bytes. */
function aligned(data: Uint8Array): Uint8Array {
  return data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
}

export function comparePixels(picture: Pixels, target: Pixels): Score {
  const { width, height, data } = target;
  let squares = 0;
  for (let at = 0; at < data.length; at++) {
    const difference = picture.data[at] - data[at];
    squares += difference * difference;
  }
  const differing = pixelmatch(aligned(picture.data), aligned(data), undefined, width, height, MATCHING);
  const psnr = Math.min(PERFECT_PSNR, 10 * (log((255 * 255 * 3 * width * height) / squares) / Math.LN10));
  return { mismatch: Number((differing / (width * height)).toFixed(6)), psnr: Number(psnr.toFixed(2)) };
}

/** The target, faded, with the pixels that differ in red. */
export function diffPixels(picture: Pixels, target: Pixels): Pixels {
  const { width, height } = target;
  const data = new Uint8Array(target.data.length);
  pixelmatch(aligned(target.data), aligned(picture.data), data, width, height, MATCHING);
  return { width, height, data };
}

/** The exact score of a program. The target must have the canvas's size. */
export async function scoreProgram(program: Program, canvas: Canvas, target: Pixels): Promise<Score> {
  return comparePixels(await rasterise(linesOn(program, canvas), canvas), target);
}

/** The score of the bare background, which any drawing should beat. */
export async function scoreBlank(canvas: Canvas, target: Pixels): Promise<Score> {
  return comparePixels(await rasterise(new Segments(), canvas), target);
}
