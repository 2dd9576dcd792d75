/** Pictures that a command writes beside its result, in the format that their name asks for. */
import { extname } from 'node:path';
import { encodePixels, type PixelFormat, type Pixels } from '../render/pixels.js';
import { InputError } from '../support/errors.js';
import { writeWhole } from '../support/files.js';
import { isStandardOutput } from '../support/standard-streams.js';

const FORMATS: Partial<Record<string, PixelFormat>> = {
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.webp': 'webp',
};

/** Checks the name at once, so that a mistake costs no work, and gives the function that writes the picture. */
export function pictureWriter(flag: string, path: string): (pixels: Pixels) => Promise<void> {
  const format = isStandardOutput(path) ? 'png' : FORMATS[extname(path).toLowerCase()];
  if (!format) throw new InputError(`--${flag} must end in .png, .jpg or .webp, not ${path}`);
  return async (pixels) => writeWhole(path, await encodePixels(pixels, format));
}
