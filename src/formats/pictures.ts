/** The one table of the kinds of picture that a turtle can be drawn as. */
import { extname } from 'node:path';
import { loopToSteps } from '../language/loop-steps.js';
import { checkCount } from '../render/check-count.js';
import type { PixelFormat } from '../render/pixels.js';
import { type PlotterOptions, toPlotterSvg } from '../render/plotter/svg.js';
import { toEps, toPdf } from '../render/print.js';
import { toSvg } from '../render/svg.js';
import { InputError, type Warn } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { type Canvas, canvasFor, type CanvasOptions, linesOn } from '../turtle/canvas.js';
import { isTransparent, TRANSPARENT } from '../turtle/colour.js';
import type { Segments } from '../turtle/segments.js';
import type { Turtle } from './turtle.js';

export interface RenderOptions extends CanvasOptions, PlotterOptions {
  /** Runs the program again and again until it has taken this many steps. */
  loopSteps?: number;
}

interface Scene {
  /** In the canvas's pixels. */
  lines: Segments;
  canvas: Canvas;
  turtle: Turtle;
  options: RenderOptions;
  warn: Warn;
}

interface PictureKind {
  /** A few words for a menu. */
  title: string;
  /** With their dots, the usual one first. */
  suffixes: readonly string[];
  mediaType: string;
  draw(scene: Scene): string | Promise<Buffer>;
}

// sharp takes a while to load, and the vector formats do without it.
const still =
  (format: PixelFormat) =>
  async ({ lines, canvas }: Scene): Promise<Buffer> => {
    const { encodePixels, rasterise } = await import('../render/pixels.js');
    return encodePixels(await rasterise(lines, canvas), format, canvas.background === TRANSPARENT);
  };

const moving =
  (format: 'gif' | 'webp') =>
  async ({ lines, canvas }: Scene): Promise<Buffer> =>
    (await import('../render/animation.js')).animate(lines, canvas, format);

/** Where two kinds share a suffix, it means the first. */
export const PICTURES = {
  png: { title: 'PNG', suffixes: ['.png'], mediaType: 'image/png', draw: still('png') },
  jpeg: { title: 'JPEG', suffixes: ['.jpg', '.jpeg'], mediaType: 'image/jpeg', draw: still('jpeg') },
  webp: { title: 'WebP', suffixes: ['.webp'], mediaType: 'image/webp', draw: still('webp') },
  svg: {
    title: 'SVG',
    suffixes: ['.svg'],
    mediaType: 'image/svg+xml',
    draw: ({ lines, canvas, turtle }: Scene) => toSvg(lines, canvas, turtle.name),
  },
  pdf: {
    title: 'PDF',
    suffixes: ['.pdf'],
    mediaType: 'application/pdf',
    draw: ({ lines, canvas, turtle }: Scene) => toPdf(lines, canvas, turtle),
  },
  eps: {
    title: 'EPS',
    suffixes: ['.eps'],
    mediaType: 'application/postscript',
    draw: ({ lines, canvas, turtle }: Scene) => toEps(lines, canvas, turtle),
  },
  plotter: {
    title: 'SVG for a pen plotter',
    suffixes: ['.svg'],
    mediaType: 'image/svg+xml',
    draw: ({ lines, canvas, turtle, options, warn }: Scene) =>
      toPlotterSvg(lines, canvas, { ...options, title: turtle.name }, warn),
  },
  gif: { title: 'Animated GIF', suffixes: ['.gif'], mediaType: 'image/gif', draw: moving('gif') },
  'animated-webp': { title: 'Animated WebP', suffixes: ['.webp'], mediaType: 'image/webp', draw: moving('webp') },
} as const satisfies Record<string, PictureKind>;

export type PictureFormat = keyof typeof PICTURES;

export const PICTURE_FORMATS = Object.keys(PICTURES) as PictureFormat[];

export interface Rendered {
  content: Buffer;
  /** What the picture leaves out, in one line each. */
  warnings: string[];
}

/** The kinds of picture that a file's name may stand for, the usual one first. */
export function pictureFormatsFor(path: string): PictureFormat[] {
  const suffix = extname(path).toLowerCase();
  return PICTURE_FORMATS.filter((format) => PICTURES[format].suffixes.some((own) => own === suffix));
}

/** A turtle's picture, on its own canvas unless the options change that. Writes no file. */
export async function renderTurtle(
  turtle: Turtle,
  format: PictureFormat,
  options: RenderOptions = {},
): Promise<Rendered> {
  if (!Object.hasOwn(PICTURES, format)) {
    throw new InputError(`${format} is not a kind of picture: choose from ${PICTURE_FORMATS.join(', ')}`);
  }
  const { size, loopSteps } = options;
  checkCount('size', size, LIMITS.canvasSide);
  checkCount('loopSteps', loopSteps, LIMITS.steps);
  const isClear = options.background !== undefined && isTransparent(options.background);
  if (isClear && format === 'jpeg') throw new InputError('a JPEG cannot be transparent: choose PNG or WebP');
  // A plotter draws no background in any case, and white paper needs no warning.
  const canvas = isClear
    ? {
        ...canvasFor(turtle.canvas, { ...options, background: undefined }),
        background: format === 'plotter' ? '#ffffff' : TRANSPARENT,
      }
    : canvasFor(turtle.canvas, options);
  const lines = linesOn(loopSteps === undefined ? turtle.program : loopToSteps(turtle.program, loopSteps), canvas);
  const warnings = lines.count === 0 ? ['the program draws nothing, so the picture is blank'] : [];
  const warn = (warning: string): void => void warnings.push(warning);
  const content = await PICTURES[format].draw({ lines, canvas, turtle, options, warn });
  return { content: typeof content === 'string' ? Buffer.from(content) : content, warnings };
}
