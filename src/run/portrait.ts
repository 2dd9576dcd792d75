/** A winner's pictures and its score. */
import { join } from 'node:path';
import { writeWhole } from '../files.js';
import { comparePixels, diffPixels, scoreBlank } from '../fitness/score.js';
import type { Score } from '../formats/turtle.js';
import { encodePixels, type Pixels, rasterise } from '../raster/pixels.js';
import { toSvg } from '../raster/svg.js';
import type { Canvas } from '../turtle/canvas.js';
import type { Segments } from '../turtle/segments.js';
import { RUN_FILES } from './folder.js';

interface Portrait {
  lines: Segments;
  canvas: Canvas;
  picture: Pixels;
  /** These need a target. */
  diff?: Pixels;
  score?: Score;
  blank?: Score;
}

export const PORTRAIT_FILES: readonly string[] = [RUN_FILES.svg, RUN_FILES.png, RUN_FILES.diff];

export async function portray(
  lines: Segments,
  canvas: Canvas,
  target: Pixels | undefined,
  signal?: AbortSignal,
): Promise<Portrait> {
  const [picture, blank] = await Promise.all([rasterise(lines, canvas, signal), target && scoreBlank(canvas, target)]);
  const comparison = target && { score: comparePixels(picture, target), diff: diffPixels(picture, target), blank };
  return { lines, canvas, picture, ...comparison };
}

export async function writePortrait(folder: string, portrait: Portrait, title: string): Promise<void> {
  const writePng = async (file: string, pixels: Pixels): Promise<void> =>
    writeWhole(join(folder, file), await encodePixels(pixels, 'png'));
  await Promise.all([
    writePng(RUN_FILES.png, portrait.picture),
    portrait.diff && writePng(RUN_FILES.diff, portrait.diff),
    writeWhole(join(folder, RUN_FILES.svg), toSvg(portrait.lines, portrait.canvas, title)),
  ]);
}
