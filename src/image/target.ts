/** Decodes an image of any format into a target. */
import sharp, { type Metadata, type Sharp } from 'sharp';
import { type Pixels, pixelsOf } from '../render/pixels.js';
import { decodeText } from '../support/decode-text.js';
import { InputError, messageOf, type Warn } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { imageFormatOf, looksLikeXml } from '../support/sniff.js';
import { withCommas } from '../support/text.js';
import { sizeToFit } from '../turtle/canvas.js';
import { parseColour, toHex } from '../turtle/colour.js';
import { firstUsedPage, fullestFrame, isAnimatedPng } from './frames.js';
import { isPixelArt, LARGEST_PIXEL_ART } from './pixel-art.js';
import { svgSource, svgTextOf } from './svg-source.js';
import { backgroundFor } from './transparency.js';

/** An image to evolve toward or score against: upright, in sRGB and opaque. */
export interface Target {
  name: string;
  width: number;
  height: number;
  /** The image with a longer side of `size`. */
  atSize(size: number): Promise<Pixels>;
  /** The image stretched to exactly this shape. */
  atShape(width: number, height: number): Promise<Pixels>;
}

export interface TargetOptions {
  /** What transparency is laid on; by default white, unless part of the picture would vanish on it. */
  background?: string;
  warn?: Warn;
}

/** An image of any kind, ready to be resized. */
interface Source {
  width: number;
  height: number;
  open(): Sharp;
  hasAlpha: boolean;
  isPixelArt: boolean;
}

/** Transparency is judged at this size, at which an outline still parts its inside from the outside. */
const PROBE_SIZE = 256;
const COLOUR_CHANNELS: Record<string, number> = { 'b-w': 1, grey16: 1, cmyk: 4 };

export async function decodeImage(bytes: Uint8Array, name: string, options: TargetOptions = {}): Promise<Target> {
  if (bytes.length === 0) throw new InputError(`${name} is empty: it holds no image`);
  const explain = (error: unknown): never => {
    throw error instanceof InputError ? error : explainImageError(error, bytes, name);
  };
  const source = await sourceOf(bytes, name, options.warn ?? ((): void => undefined)).catch(explain);
  const resized = (image: Sharp, columns: number, rows: number): Promise<Pixels> => {
    const kernel = source.isPixelArt && columns > source.width ? 'nearest' : 'lanczos3';
    return pixelsOf(image.toColourspace('srgb').resize(columns, rows, { fit: 'fill', kernel })).catch(explain);
  };
  const given = options.background === undefined ? undefined : toHex(parseColour(options.background));
  const background =
    given ?? (source.hasAlpha ? backgroundFor(await resized(source.open(), PROBE_SIZE, PROBE_SIZE)) : undefined);

  const known = new Map<string, Promise<Pixels>>();
  const atShape = (columns: number, rows: number): Promise<Pixels> => {
    const key = `${columns}x${rows}`;
    const pixels = known.get(key) ?? resized(source.open().flatten(source.hasAlpha && { background }), columns, rows);
    known.set(key, pixels);
    return pixels;
  };
  const atSize = (size: number): Promise<Pixels> => {
    const shape = sizeToFit(source, size);
    return atShape(shape.width, shape.height);
  };
  return { name, width: source.width, height: source.height, atSize, atShape };
}

async function sourceOf(bytes: Uint8Array, name: string, warn: Warn): Promise<Source> {
  const svg = svgTextOf(bytes, name);
  if (svg === undefined) return rasterSource(bytes, name, warn);
  return { ...(await svgSource(svg, name, warn)), hasAlpha: true, isPixelArt: false };
}

async function rasterSource(bytes: Uint8Array, name: string, warn: Warn): Promise<Source> {
  const describe = (page: number): Promise<Metadata> => sharp(bytes, { limitInputPixels: false, page }).metadata();
  const openPage = (page: number): Sharp =>
    sharp(bytes, { limitInputPixels: LIMITS.imagePixels, failOn: 'error', page }).autoOrient();
  const first = await describe(0);
  if (first.width * first.height > LIMITS.imagePixels) {
    const { width, height } = first.autoOrient;
    throw new InputError(`${name} is ${width} by ${height}; the limit on pixels is ${withCommas(LIMITS.imagePixels)}`);
  }
  const { pages = 1, format } = first;
  const isAnimation = format === 'gif' || format === 'webp';
  const page = pages === 1 ? 0 : await (isAnimation ? fullestFrame : firstUsedPage)(pages, openPage);
  if (pages > 1 && isAnimation) warn(`${name} is an animation: frame ${page + 1} of ${pages}, the fullest, is used`);
  else if (pages > 1) warn(`${name} has ${pages} pages: page ${page + 1} is used`);
  if (format === 'png' && isAnimatedPng(bytes)) warn(`${name} is an animation: its first frame is used`);

  const { autoOrient, channels, space, hasAlpha } = page === 0 ? first : await describe(page);
  // Grey with alpha is flattened wrongly unless the whole pipeline is in sRGB.
  let open = (): Sharp => (hasAlpha ? openPage(page).pipelineColourspace('srgb') : openPage(page));
  const extraChannels = channels - (COLOUR_CHANNELS[space] ?? 3);
  if (extraChannels > 1) {
    // They are masks or spot colours, and the decoder would take the last for transparency.
    warn(`${name} has ${extraChannels} extra channels beside its colours, which are ignored`);
    const colours = await openPage(page).removeAlpha().png({ compressionLevel: 0 }).toBuffer();
    open = (): Sharp => sharp(colours, { limitInputPixels: false });
  }
  const isSmall = Math.max(autoOrient.width, autoOrient.height) <= LARGEST_PIXEL_ART;
  const hasBlocks =
    isSmall && isPixelArt(await pixelsOf(open().flatten({ background: 'white' }).toColourspace('srgb')));
  return { ...autoOrient, open, hasAlpha: hasAlpha && extraChannels === 1, isPixelArt: hasBlocks };
}

function explainImageError(error: unknown, bytes: Uint8Array, name: string): InputError {
  const format = imageFormatOf(bytes);
  if (format === 'HEIC') {
    const advice = 'export it as JPEG from Photos, or run `sips -s format jpeg` on a Mac or `heif-convert` on Linux';
    return new InputError(`${name} is a HEIC photo, which cannot be decoded here: ${advice}`);
  }
  if (format === 'BMP') return new InputError(`${name} is a BMP image, which cannot be decoded here: save it as PNG`);
  if (format) {
    // Of the decoders' own messages, only the place of a mistake in XML means anything to a user.
    const line = /\bline (\d+)/.exec(format === 'SVG' ? messageOf(error) : '')?.[1];
    const place = line === undefined ? '' : ` (see line ${line})`;
    return new InputError(`${name} is a truncated or damaged ${format} image${place}`, { cause: error });
  }
  const head = decodeText(bytes.subarray(0, 1024), name);
  const isProgram = /^\s*\(/.test(head) || (looksLikeXml(head) && /<(\w+:)?(code|turtle)\b/.test(head));
  return new InputError(
    isProgram
      ? `${name} is a turtle program, where an image was expected`
      : `${name} is not an image that can be read: use PNG, JPEG, WebP, GIF, TIFF, AVIF or SVG`,
  );
}
