import { packRgb } from '../turtle/colour.js';
import type { Pixels } from './pixels.js';

/** A pixel as 0xRRGGBB. It stands apart from `pixels.ts`, so that a worker need not load sharp for it. */
export function colourAt({ data }: Pixels, pixel: number): number {
  return packRgb(data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]);
}
