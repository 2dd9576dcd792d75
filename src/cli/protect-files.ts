/** Keeps a slip in a file's name from destroying a picture or a program. */
import { stat } from 'node:fs/promises';
import { parseTurtle, programText } from '../formats/native.js';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { imageFormatOf } from '../support/sniff.js';

function holdsProgram(bytes: Uint8Array, path: string): boolean {
  try {
    parseTurtle(programText(bytes, path), path);
    return true;
  } catch {
    return false;
  }
}

/**
 * Refuses to write text over an image, or another format over an Evolved Art program. An earlier export may be replaced.
 * It goes by content, since KTurtle's suffix is the same as ours.
 */
export async function refuseToOverwriteOtherKinds(
  outputs: readonly string[],
  areNative: boolean = false,
): Promise<void> {
  for (const path of outputs) {
    const found = await stat(path).catch(() => undefined);
    if (!found?.isFile()) continue;
    const bytes = await readBytes(path, LIMITS.imageBytes);
    const held = imageFormatOf(bytes)
      ? 'an image'
      : !areNative && holdsProgram(bytes, path) && 'an Evolved Art program';
    if (held) throw new InputError(`${path} holds ${held}, and would be overwritten: choose another name`);
  }
}
