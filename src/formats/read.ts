import type { Warn } from '../errors.js';
import { readBytes } from '../files.js';
import { LIMITS } from '../limits.js';
import { parseTurtle, programText } from './native.js';
import type { Turtle } from './turtle.js';

export interface ReadOptions {
  warn?: Warn;
}

/** Reads a turtle from a file's bytes, going by their content. `file` names them in errors. */
export function decodeTurtle(bytes: Uint8Array, file: string, _options: ReadOptions = {}): Promise<Turtle> {
  return Promise.resolve().then(() => parseTurtle(programText(bytes, file), file));
}

export async function readTurtle(path: string, options: ReadOptions = {}): Promise<Turtle> {
  return decodeTurtle(await readBytes(path, LIMITS.programBytes), path, options);
}
