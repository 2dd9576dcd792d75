/** Reads a turtle from a file in any language that we know. */
import { gunzipSync } from 'node:zlib';
import { decodeText } from '../support/decode-text.js';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { imageFormatOf } from '../support/sniff.js';
import type { ImportOptions, Language, Source } from './import/options.js';
import { parseTurtle, programText } from './native.js';
import type { Turtle } from './turtle.js';

export type ReadOptions = ImportOptions;

/** A native turtle, or the text of a program in another language. */
export type Identified = { source: Source } & ({ turtle: Turtle } | { language: Language });

/** An XML document's first element, after any declaration, comments and document type. */
const SVG_START = /^(?:\s|<\?[^>]*>|<!--(?:(?!-->)[^])*-->|<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>)*<(\w+:)?svg[\s>/]/;
/** Far more than any editor writes before the first element. */
const LONGEST_PROLOGUE = 20_000;

/** The text of an SVG file, plain or compressed, or `undefined` for any other file. */
function svgText(bytes: Uint8Array, file: string): string | undefined {
  let plain = bytes;
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) plain = gunzipSync(bytes, { maxOutputLength: LIMITS.programBytes });
  } catch {
    return undefined;
  }
  const head = new TextDecoder('latin1').decode(plain.subarray(0, LONGEST_PROLOGUE));
  // Without its byte-order mark and zero bytes, the markup reads the same in every encoding.
  return SVG_START.test(head.replace(/^[ï»¿ÿþ]+|\0/g, '')) ? decodeText(plain, file) : undefined;
}

/** Reads native text first, so that it loads no other reader. Text in no known language gets the native error. */
export async function identify(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Identified> {
  const svg = svgText(bytes, file);
  if (svg !== undefined) return { source: { text: svg, file }, language: 'svg' };
  const source = { text: programText(bytes, file), file };
  if (options.language) return { source, language: options.language };
  try {
    return { source, turtle: parseTurtle(source.text, file) };
  } catch (error) {
    const language = error instanceof InputError && (await import('./import/detect.js')).detectLanguage(source);
    if (language) return { source, language };
    throw error;
  }
}

/** Reads a turtle from a file's bytes, in whatever language they are. `file` names them in errors. */
export async function decodeTurtle(bytes: Uint8Array, file: string, options: ReadOptions = {}): Promise<Turtle> {
  const found = await identify(bytes, file, options);
  if ('turtle' in found) return found.turtle;
  const { drawForeign, turtleOf } = await import('./import/import.js');
  return turtleOf(await drawForeign(found.source, found.language, options), file).turtle;
}

export async function readTurtle(path: string, options: ReadOptions = {}): Promise<Turtle> {
  return decodeTurtle(await readBytes(path, LIMITS.programBytes), path, { ...options, path });
}

/**
 * A PNG of the true lines of a program in another language, to use as a target. Anything else, such as an image or a
 * native program, gives `undefined`. For bytes from a file, give `options.path`, so that an ART palette is found.
 */
export async function foreignPicture(
  bytes: Uint8Array,
  file: string,
  options: ReadOptions = {},
): Promise<Uint8Array | undefined> {
  if (bytes.length > LIMITS.programBytes || imageFormatOf(bytes)) return undefined;
  const found = await identify(bytes, file, options).catch((error: unknown) => {
    if (!(error instanceof InputError) || error.name === 'UnreadDialectError') throw error;
  });
  if (!found || 'turtle' in found || found.language === 'svg') return undefined;
  const { drawForeign, pictureOf } = await import('./import/import.js');
  const { encodePixels } = await import('../render/pixels.js');
  return encodePixels(await pictureOf(await drawForeign(found.source, found.language, options)), 'png');
}
