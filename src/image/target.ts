import sharp, { type Sharp } from 'sharp';
import { type Pixels, pixelsOf } from '../render/pixels.js';
import { decodeText } from '../support/decode-text.js';
import { InputError, messageOf } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { imageFormatOf, looksLikeXml } from '../support/sniff.js';
import { withCommas } from '../support/text.js';
import { sizeToFit } from '../turtle/canvas.js';
import { parseColour, toHex } from '../turtle/colour.js';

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

const PROBE_SIZE = 128;
/** Ink that is all lighter than this would vanish on white, so its transparency is laid on black. */
const PALE_INK = 225;

export async function decodeImage(bytes: Uint8Array, name: string, background?: string): Promise<Target> {
  if (bytes.length === 0) throw new InputError(`${name} is empty: it holds no image`);
  const explain = (error: unknown): never => {
    throw explainImageError(error, bytes, name);
  };
  const { autoOrient, hasAlpha } = await sharp(bytes, { limitInputPixels: false }).metadata().catch(explain);
  const { width, height } = autoOrient;
  if (width * height > LIMITS.imagePixels) {
    throw new InputError(`${name} is ${width} by ${height}; the limit on pixels is ${withCommas(LIMITS.imagePixels)}`);
  }
  const open = (): Sharp => sharp(bytes, { limitInputPixels: LIMITS.imagePixels, failOn: 'error' }).autoOrient();
  const given = background === undefined ? undefined : toHex(parseColour(background));
  const ground = given ?? (hasAlpha ? await contrastingBackground(open()).catch(explain) : '#ffffff');

  const known = new Map<string, Promise<Pixels>>();
  const atShape = (columns: number, rows: number): Promise<Pixels> => {
    const key = `${columns}x${rows}`;
    // Grey with alpha is flattened wrongly unless the whole pipeline is in sRGB.
    const flat = (): Sharp => (hasAlpha ? open().pipelineColourspace('srgb').flatten({ background: ground }) : open());
    const pixels =
      known.get(key) ?? pixelsOf(flat().toColourspace('srgb').resize(columns, rows, { fit: 'fill' })).catch(explain);
    known.set(key, pixels);
    return pixels;
  };
  const atSize = (size: number): Promise<Pixels> => {
    const shape = sizeToFit(autoOrient, size);
    return atShape(shape.width, shape.height);
  };
  return { name, width, height, atSize, atShape };
}

async function contrastingBackground(image: Sharp): Promise<string> {
  const { data } = await pixelsOf(image.resize(PROBE_SIZE, PROBE_SIZE, { fit: 'fill' }).toColourspace('srgb'));
  let [ink, paleInk] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    ink += data[at + 3];
    if (Math.min(data[at], data[at + 1], data[at + 2]) >= PALE_INK) paleInk += data[at + 3];
  }
  const isSeeThrough = ink < 0.9 * 255 * PROBE_SIZE * PROBE_SIZE;
  return isSeeThrough && paleInk > 0.99 * ink ? '#000000' : '#ffffff';
}

function explainImageError(error: unknown, bytes: Uint8Array, name: string): InputError {
  const format = imageFormatOf(bytes);
  if (format === 'HEIC') {
    const advice = 'export it as JPEG from Photos, or run `sips -s format jpeg` on a Mac or `heif-convert` on Linux';
    return new InputError(`${name} is a HEIC photo, which cannot be decoded here: ${advice}`);
  }
  if (format === 'BMP') return new InputError(`${name} is a BMP image, which cannot be decoded here: save it as PNG`);
  if (format)
    return new InputError(`${name} is a truncated or damaged ${format} image (${messageOf(error).split('\n')[0]})`);
  const head = decodeText(bytes.subarray(0, 1024), name);
  const isProgram = /^\s*\(/.test(head) || (looksLikeXml(head) && /<(\w+:)?(code|turtle)\b/.test(head));
  return new InputError(
    isProgram
      ? `${name} is a turtle program, where an image was expected`
      : `${name} is not an image that can be read: use PNG, JPEG, WebP, GIF, TIFF, AVIF or SVG`,
  );
}
