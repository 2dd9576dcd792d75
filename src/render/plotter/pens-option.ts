/** Reads `--pens`, for a pen drawing or a plot: a number of pens to choose, or their colours. */
import { InputError } from '../../support/errors.js';
import { parseColour } from '../../turtle/colour.js';

/** Gives the number, or the colours as 0xRRGGBB. */
export function parsePens(given: number | string | readonly string[], most: number): number | number[] {
  const words =
    [given]
      .flat()
      .join(',')
      .match(/rgb\([^)]*\)|[^\s,]+/gi) ?? [];
  // Six digits are a colour without its #.
  const isCount = typeof given === 'number' || (words.length === 1 && /^(?!\d{6}$)[-+\d.]+$/.test(words[0]));
  const count = isCount ? Number(words[0]) : words.length;
  if (!Number.isInteger(count) || count < 1 || count > most) {
    const advice = 'or that many colours such as navy,crimson';
    throw new InputError(
      `pens must be a whole number from 1 to ${most}, ${advice}, not ${words.join(',') || 'nothing'}`,
    );
  }
  return isCount ? count : words.map(parseColour);
}
