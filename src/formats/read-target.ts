/** Reads a target, which is an image or the drawing of a program in another language. */
import { decodeImage, type Target, type TargetOptions } from '../image/target.js';
import { readBytes } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { foreignPicture } from './read.js';

/** Reads an image, or draws a program in another turtle language. */
export async function readTarget(path: string, options: TargetOptions = {}): Promise<Target> {
  return decodeTarget(await readBytes(path, LIMITS.imageBytes), path, options);
}

export async function decodeTarget(bytes: Uint8Array, path: string, options: TargetOptions = {}): Promise<Target> {
  const drawn = await foreignPicture(bytes, path, { path, warn: options.warn });
  return decodeImage(drawn ?? bytes, path, options);
}
