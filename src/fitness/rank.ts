/** Scores turtles against an image, each on the canvas that suits it. */
import { readTarget } from '../formats/read-target.js';
import type { Score, Turtle } from '../formats/turtle.js';
import { chooseStyle } from '../image/choose-style.js';
import { cleanDrawing, readDrawing } from '../image/clean-drawing.js';
import { estimateCanvas } from '../image/estimate-canvas.js';
import { paperOf } from '../image/ink.js';
import { readLineArt } from '../image/line-art.js';
import type { Target, TargetOptions } from '../image/target.js';
import { rasterise } from '../render/pixels.js';
import { InputError } from '../support/errors.js';
import { type Canvas, canvasFor, type CanvasOptions, linesOn, sizeToFit } from '../turtle/canvas.js';
import { toHex } from '../turtle/colour.js';
import type { Match } from './line-match.js';
import { LineScore } from './line-score.js';
import { comparePixels, scoreBlank } from './score.js';

/** It has the figures of a `Match` if the target is a line drawing, or the order is by distance. */
export interface Scored extends Score, Partial<Match> {
  /** Its place among the turtles that were given. */
  index: number;
  canvas: Canvas;
  /** The score of that canvas with nothing on it. */
  blank: Score;
  drawsNothing: boolean;
}

export const ORDERS = ['mismatch', 'psnr', 'distance'] as const;
export type Order = (typeof ORDERS)[number];

export interface ScoreOptions extends CanvasOptions, TargetOptions {
  /** By default `mismatch`. */
  by?: Order;
}

const DEFAULT_SIZE = 256;

/** Compares two scores, for sorting. Ties go by the other figures, and whatever draws nothing comes last. */
export function bestFirst(by: Order): (a: Scored, b: Scored) => number {
  return (a, b) => {
    const gaps = {
      mismatch: a.mismatch - b.mismatch,
      psnr: b.psnr - a.psnr,
      distance: (a.distance ?? 0) - (b.distance ?? 0),
    };
    return Number(a.drawsNothing) - Number(b.drawsNothing) || gaps[by] || gaps.mismatch || gaps.psnr || gaps.distance;
  };
}

/** Whether a canvas has the target's proportions, as it has if it was made for that target. */
function suits({ width, height }: Canvas, target: Target): boolean {
  const shape = sizeToFit(target, Math.max(width, height));
  return shape.width === width && shape.height === height;
}

/** The measure of a target's lines. A picture that is no line drawing has none, unless it is `needed`. */
export async function lineScoreFor(target: Target, needed: boolean): Promise<LineScore | undefined> {
  if (!needed && (await chooseStyle(target)) !== 'figure') return undefined;
  return new LineScore(readLineArt(await readDrawing(target), target.name));
}

/**
 * The turtles' scores, best first, all at one size. A turtle is drawn on the canvas that the target suggests, or on
 * its own if that has the target's proportions and scores better, as a painting's does.
 */
export async function rankTurtles(
  turtles: readonly Turtle[],
  target: Target,
  lineScore: LineScore | undefined,
  { by = 'mismatch', ...options }: ScoreOptions,
): Promise<Scored[]> {
  const owns = turtles.map(({ canvas }) => (canvas && suits(canvas, target) ? canvas : undefined));
  const firstOwn = owns.find((own) => own !== undefined);
  const size = options.size ?? (firstOwn ? Math.max(firstOwn.width, firstOwn.height) : DEFAULT_SIZE);
  const pixels = await target.atSize(size);
  // Shadows and rules would widen the frame, but the pixels are compared on the paper as it is.
  const background = options.background ?? toHex(paperOf(pixels));
  const suggested = estimateCanvas(lineScore ? cleanDrawing(pixels) : pixels, { ...options, background }, target.name);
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
      return { index, ...score, ...lineScore?.of(program, canvas), canvas, blank, drawsNothing: lines.count === 0 };
    });
    ranking.push((await Promise.all(tries)).sort(bestFirst(by))[0]);
  }
  return ranking.sort(bestFirst(by));
}

/** Ranks turtles against the image at a path. */
export async function scoreTurtles(
  turtles: readonly Turtle[],
  path: string,
  options: ScoreOptions = {},
): Promise<Scored[]> {
  const { by = 'mismatch' } = options;
  if (!ORDERS.includes(by)) throw new InputError(`by must be one of ${ORDERS.join(', ')}, not ${by}`);
  const target = await readTarget(path, options);
  return rankTurtles(turtles, target, await lineScoreFor(target, by === 'distance'), options);
}
