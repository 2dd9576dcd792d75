/** Scores turtles against an image, each on the canvas that suits it. */
import { readTarget } from '../formats/read-target.js';
import type { Score, Turtle } from '../formats/turtle.js';
import { estimateCanvas } from '../image/estimate-canvas.js';
import type { Target, TargetOptions } from '../image/target.js';
import { rasterise } from '../render/pixels.js';
import { type Canvas, canvasFor, type CanvasOptions, linesOn, sizeToFit } from '../turtle/canvas.js';
import { comparePixels, scoreBlank } from './score.js';

export interface Scored extends Score {
  /** Its place among the turtles that were given. */
  index: number;
  canvas: Canvas;
  /** The score of that canvas with nothing on it. */
  blank: Score;
  drawsNothing: boolean;
}

export type ScoreOptions = CanvasOptions & TargetOptions;

const DEFAULT_SIZE = 256;

function bestFirst(a: Scored, b: Scored): number {
  return Number(a.drawsNothing) - Number(b.drawsNothing) || a.mismatch - b.mismatch || b.psnr - a.psnr;
}

/** Whether a canvas has the target's proportions, as it has if it was made for that target. */
function suits({ width, height }: Canvas, target: Target): boolean {
  const shape = sizeToFit(target, Math.max(width, height));
  return shape.width === width && shape.height === height;
}

/**
 * The turtles' scores, best first, all at one size. A turtle is drawn on the canvas that the target suggests, or on
 * its own if that has the target's proportions and scores better, as a painting's does.
 */
export async function rankTurtles(
  turtles: readonly Turtle[],
  target: Target,
  options: CanvasOptions,
): Promise<Scored[]> {
  const owns = turtles.map(({ canvas }) => (canvas && suits(canvas, target) ? canvas : undefined));
  const firstOwn = owns.find((own) => own !== undefined);
  const size = options.size ?? (firstOwn ? Math.max(firstOwn.width, firstOwn.height) : DEFAULT_SIZE);
  const pixels = await target.atSize(size);
  const suggested = estimateCanvas(pixels, options, target.name);
  const blanks = new Map<string, Score>();
  const ranking: Scored[] = [];
  for (const [index, { program }] of turtles.entries()) {
    const own = owns[index];
    const { width, height } = pixels;
    const canvases = own ? [{ ...canvasFor(own, { ...options, size }), width, height }, suggested] : [suggested];
    const tries = canvases.map(async (canvas): Promise<Scored> => {
      const lines = linesOn(program, canvas);
      const score = comparePixels(await rasterise(lines, canvas), pixels);
      const blank = blanks.get(canvas.background) ?? (await scoreBlank(canvas, pixels));
      blanks.set(canvas.background, blank);
      return { index, ...score, canvas, blank, drawsNothing: lines.count === 0 };
    });
    ranking.push((await Promise.all(tries)).sort(bestFirst)[0]);
  }
  return ranking.sort(bestFirst);
}

/** Ranks turtles against the image at a path. */
export async function scoreTurtles(
  turtles: readonly Turtle[],
  path: string,
  options: ScoreOptions = {},
): Promise<Scored[]> {
  return rankTurtles(turtles, await readTarget(path, options), options);
}
