/** A small raster with no anti-aliasing, on which a drawing's looks are measured. */
import { atan2 } from '../support/portable-math.js';
import { fitOf } from '../turtle/canvas.js';
import type { Segments } from '../turtle/segments.js';

const SIDE_BITS = 7;
/** About the size of a thumbnail: finer sees more detail, and is slower. */
export const SIDE: number = 1 << SIDE_BITS;
export const NO_INK = -1;
const FRAME = { x: 1.25, y: 1.25, width: SIDE - 2.5, height: SIDE - 2.5 };

// These shift and mask, since V8 does not treat an exported value as a constant and would really divide by `SIDE`.
export function columnOf(cell: number): number {
  return cell & ((1 << SIDE_BITS) - 1);
}

export function rowOf(cell: number): number {
  return cell >> SIDE_BITS;
}

/** 1 for `NO_INK` and 0 for a colour, without a branch for the processor to guess wrong. */
export function isEmpty(content: number): number {
  return content >>> 31;
}

/** Each `draw` overwrites the last, so that measuring a drawing allocates nothing. */
export class CoarseRaster {
  /** The last colour drawn in each cell, row by row. */
  readonly cells: Int32Array = new Int32Array(SIDE * SIDE);
  /** The slope of that line, in 256ths of a half turn. */
  readonly slopes: Uint8Array = new Uint8Array(SIDE * SIDE);
  /** The cells that have ink. */
  readonly inked: Uint16Array = new Uint16Array(SIDE * SIDE);
  inkCount = 0;
  /** The centre of the lines' mass, which is the centre of any rotational symmetry. */
  centreX = 0;
  centreY = 0;
  /** The drawing's shorter side over its longer one. */
  squareness = 0;

  draw(lines: Segments): void {
    const { cells, slopes, inked } = this;
    const { count, points, colours } = lines;
    const bounds = lines.bounds();
    const { scale, offsetX, offsetY } = fitOf(bounds, FRAME);
    let mass = 0;
    let momentX = 0;
    let momentY = 0;
    cells.fill(NO_INK);
    for (let line = 0; line < count; line++) {
      const x = offsetX + scale * points[4 * line];
      const y = offsetY + scale * points[4 * line + 1];
      const across = offsetX + scale * points[4 * line + 2] - x;
      const down = offsetY + scale * points[4 * line + 3] - y;
      const length = Math.sqrt(across * across + down * down);
      mass += length;
      momentX += length * (x + across / 2);
      momentY += length * (y + down / 2);
      const samples = Math.ceil(Math.max(Math.abs(across), Math.abs(down), 1));
      const strideX = across / samples;
      const strideY = down / samples;
      const colour = colours[line];
      const slope = Math.round((256 * atan2(down, across)) / Math.PI);
      for (let at = 0; at <= samples; at++) {
        const cell = ((y + at * strideY) << SIDE_BITS) | (x + at * strideX);
        cells[cell] = colour;
        slopes[cell] = slope;
      }
    }
    let inkCount = 0;
    for (let cell = 0; cell < cells.length; cell++) {
      inked[inkCount] = cell;
      inkCount += 1 - isEmpty(cells[cell]);
    }
    this.inkCount = inkCount;
    this.centreX = mass > 0 ? momentX / mass : SIDE / 2;
    this.centreY = mass > 0 ? momentY / mass : SIDE / 2;
    this.squareness = mass > 0 ? Math.min(bounds.width, bounds.height) / Math.max(bounds.width, bounds.height) : 0;
  }

  hasInk(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < SIDE && y < SIDE && this.cells[(y | 0) * SIDE + (x | 0)] !== NO_INK;
  }
}
