/** Whether a program that was found draws its lines in the colours of the one that drew the picture. */
import { contrast } from '../../src/image/ink.js';
import { colourAt } from '../../src/render/colour-at.js';
import { type Pixels, rasterise } from '../../src/render/pixels.js';
import type { Drawing } from '../../src/styles/style.js';
import { canvasFor, linesOn } from '../../src/turtle/canvas.js';

/** They are the same if this share of the pixels that both drawings fill are within this contrast. */
const SAME_COLOURS = { share: 0.9, contrast: 48 };

export async function hasSameColours(found: Drawing, original: Drawing): Promise<boolean> {
  const { width, height, lineWidth } = original.canvas;
  // Where the lines are drawn twice as wide, the middle of each is free of the paper.
  const wide = ({ program, canvas: own }: Drawing): Promise<Pixels> => {
    const canvas = canvasFor(own, { size: Math.max(width, height), lineWidth: 2 * lineWidth });
    return rasterise(linesOn(program, canvas), { ...canvas, background: 'none' });
  };
  const [ours, theirs] = await Promise.all([wide(found), wide(original)]);
  let [shared, same] = [0, 0];
  for (let pixel = 0; 4 * pixel < ours.data.length; pixel++) {
    if (ours.data[4 * pixel + 3] < 0xff || theirs.data[4 * pixel + 3] < 0xff) continue;
    shared++;
    if (contrast(colourAt(ours, pixel), colourAt(theirs, pixel)) <= SAME_COLOURS.contrast) same++;
  }
  return same >= SAME_COLOURS.share * shared;
}
