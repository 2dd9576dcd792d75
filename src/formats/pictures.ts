/** The one table of the kinds of picture that a turtle can be drawn as. */
import { extname } from 'node:path';
import type { PixelFormat } from '../render/pixels.js';
import { toEps, toPdf } from '../render/print.js';
import { toSvg } from '../render/svg.js';
import { InputError } from '../support/errors.js';
import { TRANSPARENT } from '../turtle/colour.js';
import { type PlotOptions, plotScene } from './plot.js';
import { type Scene, sceneOf } from './scene.js';
import type { Turtle } from './turtle.js';

export interface RenderOptions extends PlotOptions {
  /** Called after each frame of an animation, with the share of them that is drawn. */
  onProgress?: (share: number) => void;
}

interface PictureKind {
  /** A few words for a menu. */
  title: string;
  /** With their dots, the usual one first. */
  suffixes: readonly string[];
  mediaType: string;
  draw(scene: Scene, options: RenderOptions): string | Promise<Buffer>;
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
  async ({ lines, canvas }: Scene, { onProgress }: RenderOptions): Promise<Buffer> =>
    (await import('../render/animation.js')).animate(lines, canvas, format, onProgress);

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
    draw: (scene: Scene, options: RenderOptions) => plotScene(scene, options).svg,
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
  const scene = sceneOf(turtle, options);
  if (format === 'jpeg' && scene.canvas.background === TRANSPARENT) {
    throw new InputError('a JPEG cannot be transparent: choose PNG or WebP');
  }
  const content = await PICTURES[format].draw(scene, options);
  return { content: typeof content === 'string' ? Buffer.from(content) : content, warnings: scene.warnings };
}
