/** A quick, aliased picture of a painting for thumbnails, drawn straight from the paths. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { sizeToFit } from '../../turtle/canvas.js';
import type { Surface } from './paint-buffer.js';
import { type Path, unpackPath } from './path.js';

/** `size` is its longer side. */
export function previewOf({ target, base, lineWidth, unit }: Surface, paths: readonly Path[], size: number): Pixels {
  const { width, height } = sizeToFit(target, size);
  const scale = size / Math.max(target.width, target.height);
  const colours = new Uint32Array(width * height);
  if (typeof base === 'number') colours.fill(base);
  else {
    for (let at = 0; at < colours.length; at++) {
      const x = Math.floor(((at % width) * base.width) / width);
      colours[at] = colourAt(base, Math.floor((Math.floor(at / width) * base.height) / height) * base.width + x);
    }
  }

  const pen = Math.max(1, Math.round(scale * lineWidth));
  const fillSquare = (x: number, y: number, colour: number): void => {
    const left = Math.round(scale * x - pen / 2);
    const top = Math.round(scale * y - pen / 2);
    for (let row = Math.max(0, top); row < Math.min(height, top + pen); row++) {
      for (let column = Math.max(0, left); column < Math.min(width, left + pen); column++)
        colours[row * width + column] = colour;
    }
  };
  for (const path of paths) {
    for (const { previous: from, x, y, length, colour, draws } of unpackPath(path, unit)) {
      if (!from || !draws) continue;
      const squares = Math.ceil((scale * unit * length) / Math.max(1, pen / 2));
      for (let at = 0; at <= squares; at++)
        fillSquare(from.x + ((x - from.x) * at) / squares, from.y + ((y - from.y) * at) / squares, colour);
    }
  }

  const data = new Uint8Array(4 * colours.length);
  const view = new DataView(data.buffer);
  colours.forEach((colour, at) => view.setUint32(4 * at, (colour << 8) | 0xff));
  return { width, height, data };
}
