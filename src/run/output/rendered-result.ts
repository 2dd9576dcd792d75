/** A winner's pictures and its score. */
import { join } from 'node:path';
import { comparePixels, diffPixels, scoreBlank } from '../../fitness/score.js';
import type { Score } from '../../formats/turtle.js';
import { encodePixels, type Pixels, rasterise } from '../../render/pixels.js';
import { toSvg } from '../../render/svg.js';
import { writeWhole } from '../../support/files.js';
import type { Canvas } from '../../turtle/canvas.js';
import type { Segments } from '../../turtle/segments.js';
import { RUN_FILES } from '../storage/folder.js';

interface RenderedResult {
  lines: Segments;
  canvas: Canvas;
  picture: Pixels;
  /** These need a target. */
  diff?: Pixels;
  score?: Score;
  blank?: Score;
}

export const PICTURE_FILES: readonly string[] = [RUN_FILES.svg, RUN_FILES.png, RUN_FILES.diff];

export async function renderResult(
  lines: Segments,
  canvas: Canvas,
  target: Pixels | undefined,
  signal?: AbortSignal,
): Promise<RenderedResult> {
  const [picture, blank] = await Promise.all([rasterise(lines, canvas, signal), target && scoreBlank(canvas, target)]);
  const comparison = target && { score: comparePixels(picture, target), diff: diffPixels(picture, target), blank };
  return { lines, canvas, picture, ...comparison };
}

export async function writePictures(folder: string, rendered: RenderedResult, title: string): Promise<void> {
  const writePng = async (file: string, pixels: Pixels): Promise<void> =>
    writeWhole(join(folder, file), await encodePixels(pixels, 'png'));
  await Promise.all([
    writePng(RUN_FILES.png, rendered.picture),
    rendered.diff && writePng(RUN_FILES.diff, rendered.diff),
    writeWhole(join(folder, RUN_FILES.svg), toSvg(rendered.lines, rendered.canvas, title)),
  ]);
}
