/** A quick picture of a pen drawing for thumbnails: each pixel is tinted by the area of line that falls in it. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { sizeToFit } from '../../turtle/canvas.js';
import { type Path, unpackPath } from '../paint/path.js';
import type { PenSurface } from './problem.js';

/** `base` is the paper's colour or an ancestor's picture, and `size` the preview's longer side. */
export function previewOf(surface: PenSurface, base: number | Pixels, paths: readonly Path[], size: number): Pixels {
  const { width, height } = sizeToFit(surface, size);
  const scale = size / Math.max(surface.width, surface.height);
  const levels = new Float32Array(4 * width * height).fill(255);
  const tint = (pixel: number, colour: number, share: number): void => {
    for (let at = 4 * pixel, shift = 16; shift >= 0; at++, shift -= 8) {
      levels[at] += share * (((colour >> shift) & 255) - levels[at]);
    }
  };
  for (let pixel = 0; pixel < width * height; pixel++) {
    const x = Math.floor(((pixel % width) * surface.width) / width);
    const y = Math.floor((Math.floor(pixel / width) * surface.height) / height);
    tint(pixel, typeof base === 'number' ? base : colourAt(base, y * surface.width + x), 1);
  }
  for (const path of paths) {
    for (const { previous: from, x, y, length, colour, draws } of unpackPath(path, surface.unit)) {
      if (!from || !draws) continue;
      const pixels = scale * surface.unit * length;
      const samples = Math.ceil(pixels);
      const share = Math.min(1, (scale * surface.lineWidth * pixels) / samples);
      for (let at = 0.5; at < samples; at++) {
        const column = Math.min(width - 1, Math.floor(scale * (from.x + ((x - from.x) * at) / samples)));
        const row = Math.min(height - 1, Math.floor(scale * (from.y + ((y - from.y) * at) / samples)));
        tint(row * width + column, colour, share);
      }
    }
  }
  return { width, height, data: new Uint8Array(levels) };
}
