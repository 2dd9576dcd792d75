/** A drawing's colour at the points of a grid, with no anti-aliasing. It needs no sharp, and does not wait. */
import { hypot, square } from '../support/portable-math.js';
import type { Canvas } from '../turtle/canvas.js';
import { parseColour } from '../turtle/colour.js';
import type { Segments } from '../turtle/segments.js';

/** `lines` are in the canvas's pixels. Gives 0xRRGGBB for the middle of each cell, row by row. */
export function samplePoints(
  { count, points, colours }: Segments,
  canvas: Canvas,
  columns: number,
  rows: number,
): Uint32Array {
  const samples = new Uint32Array(columns * rows).fill(parseColour(canvas.background));
  const [cellWidth, cellHeight] = [canvas.width / columns, canvas.height / rows];
  const radius = canvas.lineWidth / 2;
  for (let line = 0; line < count; line++) {
    const [x0, y0, x1, y1] = points.subarray(4 * line, 4 * line + 4);
    const length = hypot(x1 - x0, y1 - y0);
    const [alongX, alongY] = length > 0 ? [(x1 - x0) / length, (y1 - y0) / length] : [1, 0];
    const bottom = Math.min(rows - 1, (Math.max(y0, y1) + radius) / cellHeight - 0.5);
    for (let row = Math.max(0, Math.ceil((Math.min(y0, y1) - radius) / cellHeight - 0.5)); row <= bottom; row++) {
      const dy = (row + 0.5) * cellHeight - y0;
      // Only the part of the row that is near the line.
      const middle = alongY === 0 ? 0 : x0 + (dy * alongX) / alongY;
      const spread = radius / Math.abs(alongY);
      const left = Math.max(Math.min(x0, x1) - radius, middle - spread) / cellWidth - 0.5;
      const right = Math.min(Math.max(x0, x1) + radius, middle + spread) / cellWidth - 0.5;
      for (let column = Math.max(0, Math.ceil(left)); column <= Math.min(columns - 1, right); column++) {
        const dx = (column + 0.5) * cellWidth - x0;
        const along = Math.min(length, Math.max(0, dx * alongX + dy * alongY));
        if (square(dx - along * alongX) + square(dy - along * alongY) <= square(radius)) {
          samples[row * columns + column] = colours[line];
        }
      }
    }
  }
  return samples;
}
