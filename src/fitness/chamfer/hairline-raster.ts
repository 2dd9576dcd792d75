import { FIELD_SIDE } from '../../image/distance-field.js';
import type { Fit } from '../../turtle/canvas.js';
import type { Segments } from '../../turtle/segments.js';

/** A pixel is two of the field's cells wide, which makes 128 along the frame. Lines are sampled once in each. */
export const CELLS_PER_PIXEL = 2;
const SIDE = FIELD_SIDE / CELLS_PER_PIXEL;
/** Places are fixed-point numbers of cells, with this many bits of fraction. */
const CELL_BITS = 16;
const PIXEL_BITS = CELL_BITS + 1;

/** Draws hairlines, and lists the pixels that they touch, so that nothing need look at the others. */
export class HairlineRaster {
  count = 0;
  /** For each pixel that was touched, in that order: its index, and the field's cell where that first happened. */
  readonly pixels: Int32Array = new Int32Array(SIDE * SIDE + 1);
  readonly cells: Int32Array = new Int32Array(SIDE * SIDE + 1);
  /** By a pixel's index, the colour of the last line through it. */
  readonly colours: Uint32Array = new Uint32Array(SIDE * SIDE);
  private readonly isBare = new Uint8Array(SIDE * SIDE).fill(1);

  /** No more lines are drawn once `mostPixels` have been touched. */
  constructor(
    private readonly withColours: boolean,
    private readonly mostPixels: number,
  ) {}

  /** `fit` takes the lines to the field's cells, and must keep them inside it. */
  draw(lines: Segments, { scale, offsetX, offsetY }: Fit): void {
    const { pixels, cells, colours, isBare, withColours, mostPixels } = this;
    const { points } = lines;
    for (let at = 0; at < this.count; at++) isBare[pixels[at]] = 1;
    const fixed = scale * (1 << CELL_BITS);
    const left = offsetX * (1 << CELL_BITS);
    const top = offsetY * (1 << CELL_BITS);
    let count = 0;
    for (let at = 0, end = 4 * lines.count; at < end && count < mostPixels; at += 4) {
      const dx = (points[at + 2] - points[at]) * fixed;
      const dy = (points[at + 3] - points[at + 1]) * fixed;
      const samples = (Math.sqrt(dx * dx + dy * dy) >> PIXEL_BITS) + 1;
      const share = 1 / samples;
      const stepX = (dx * share) | 0;
      const stepY = (dy * share) | 0;
      const colour = lines.colours[at >> 2];
      let x = (((left + points[at] * fixed) | 0) + (stepX >> 1)) | 0;
      let y = (((top + points[at + 1] * fixed) | 0) + (stepY >> 1)) | 0;
      for (let sample = 0; sample < samples; sample++, x = (x + stepX) | 0, y = (y + stepY) | 0) {
        // Every sample is written, and kept only if its pixel was bare: a branch here would often be guessed wrong.
        const pixel = (Math.imul(y >> PIXEL_BITS, SIDE) + (x >> PIXEL_BITS)) | 0;
        pixels[count] = pixel;
        cells[count] = Math.imul(y >> CELL_BITS, FIELD_SIDE) + (x >> CELL_BITS);
        count = (count + isBare[pixel]) | 0;
        isBare[pixel] = 0;
        if (withColours) colours[pixel] = colour;
      }
    }
    this.count = count;
  }
}
