/** A PNG of the whole sheet as the plotter will leave it: with its pens' colours and width, and its margins. */
import { sizeToFit } from '../../turtle/canvas.js';
import { Segments } from '../../turtle/segments.js';
import { encodePixels, rasterise } from '../pixels.js';
import type { Plot } from './plot.js';
import { UNITS_IN_A_MILLIMETRE, xOf, yOf } from './points.js';

/** In pixels. On A4 paper, a pen of 0.3 mm is then two pixels wide. */
const DEFAULT_SIZE = 2000;

export async function previewPlot(
  { paper, background, penWidth, layers }: Plot,
  size: number = DEFAULT_SIZE,
): Promise<Buffer> {
  const pixelsInAMillimetre = size / Math.max(paper.width, paper.height);
  const scale = pixelsInAMillimetre / UNITS_IN_A_MILLIMETRE;
  const lines = new Segments();
  for (const { colour, paths } of layers) {
    for (const path of paths) {
      for (let at = 1; at < path.length; at++) {
        const [from, to] = [path[at - 1], path[at]];
        lines.add(scale * xOf(from), scale * yOf(from), scale * xOf(to), scale * yOf(to), colour);
      }
    }
  }
  const shape = sizeToFit(paper, size);
  const canvas = { ...shape, lineWidth: penWidth * pixelsInAMillimetre, background, frame: { x: 0, y: 0, ...shape } };
  return encodePixels(await rasterise(lines, canvas), 'png');
}
