/** Colours as 0xRRGGBB, and as the names and codes that users write. */
import NAMED_COLOURS from 'color-name';
import type { Rgb } from '../language/instructions.js';
import { InputError } from '../support/errors.js';

export type { Rgb };

export function packRgb(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

export function unpackRgb(colour: number): Rgb {
  return [(colour >> 16) & 0xff, (colour >> 8) & 0xff, colour & 0xff];
}

export function toHex(colour: number): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}

/** The background of a canvas that has none. Only a picture that is being rendered may have it. */
export const TRANSPARENT = 'none';

export function isTransparent(text: string): boolean {
  return /^(transparent|none)$/i.test(text.trim());
}

/** Reads a CSS colour name, `#rgb`, `#rrggbb` (the `#` may be left out) or `rgb(r, g, b)` as 0xRRGGBB. */
export function parseColour(text: string): number {
  const word = text.trim().toLowerCase();
  if (Object.hasOwn(NAMED_COLOURS, word)) return packRgb(...NAMED_COLOURS[word as keyof typeof NAMED_COLOURS]);
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(word)?.[1];
  if (digits) return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  const levels = /^rgb\( *(\d+)[, ]+(\d+)[, ]+(\d+) *\)$/.exec(word)?.slice(1).map(Number);
  if (levels?.every((level) => level <= 255)) return packRgb(levels[0], levels[1], levels[2]);
  if (isTransparent(word)) throw new InputError(`a colour is needed here: only render can make the background ${word}`);
  throw new InputError(`${JSON.stringify(text)} is not a colour: give a name such as ivory, or #rrggbb`);
}
