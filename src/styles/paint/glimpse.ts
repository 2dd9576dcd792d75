import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { sizeToFit } from '../../turtle/canvas.js';
import type { Scene } from './easel.js';
import { type Path, unpackPath } from './path.js';

/** A rough picture of the paths with a longer side of `size`: dabs of a square pen, without making the program. */
export function glimpse({ target, ground, lineWidth, unit }: Scene, paths: readonly Path[], size: number): Pixels {
  const { width, height } = sizeToFit(target, size);
  const scale = size / Math.max(target.width, target.height);
  const colours = new Uint32Array(width * height);
  if (typeof ground === 'number') colours.fill(ground);
  else {
    for (let at = 0; at < colours.length; at++) {
      const x = Math.floor(((at % width) * ground.width) / width);
      colours[at] = colourAt(ground, Math.floor((Math.floor(at / width) * ground.height) / height) * ground.width + x);
    }
  }

  const pen = Math.max(1, Math.round(scale * lineWidth));
  const dab = (x: number, y: number, colour: number): void => {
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
      const dabs = Math.ceil((scale * unit * length) / Math.max(1, pen / 2));
      for (let at = 0; at <= dabs; at++)
        dab(from.x + ((x - from.x) * at) / dabs, from.y + ((y - from.y) * at) / dabs, colour);
    }
  }

  const data = new Uint8Array(4 * colours.length);
  const view = new DataView(data.buffer);
  colours.forEach((colour, at) => view.setUint32(4 * at, (colour << 8) | 0xff));
  return { width, height, data };
}
