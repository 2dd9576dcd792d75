/** How light 0xRRGGBB looks, from 0 to 255 (ITU-R BT.601). */
import { parseColour, unpackRgb } from '../turtle/colour.js';
export function brightnessOf(colour: number): number {
  const [red, green, blue] = unpackRgb(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

export function isDark(background: string): boolean {
  return brightnessOf(parseColour(background)) < 128;
}
