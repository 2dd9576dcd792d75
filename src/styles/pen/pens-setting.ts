/** The `pens` setting: a number of pens to choose from the picture, or their colours. */
import { z } from 'zod';
import { messageOf } from '../../support/errors.js';
import { parseColour, toHex } from '../../turtle/colour.js';

/** Each is a change of pen by hand, and makes the colour separation slower. */
const MOST_PENS = 12;

function readPens(given: number | string | string[]): number | string {
  const words =
    [given]
      .flat()
      .join(',')
      .match(/rgb\([^)]*\)|[^\s,]+/gi) ?? [];
  // Three or six digits are a colour without its #.
  const isCount = typeof given === 'number' || (words.length === 1 && /^(?!\d{3}$|\d{6}$)[-+\d.]+$/.test(words[0]));
  const count = isCount ? Number(words[0]) : words.length;
  if (!Number.isInteger(count) || count < 1 || count > MOST_PENS) {
    throw new Error(`give a number of pens from 1 to ${MOST_PENS}, or as many colours, such as navy,crimson,gold`);
  }
  return isCount ? count : words.map((word) => toHex(parseColour(word))).join(',');
}

/** Gives a number, or `#rrggbb` colours joined by commas. */
export const PENS_SCHEMA: z.ZodType<number | string, number | string | string[]> = z
  .union([z.number(), z.string(), z.array(z.string())])
  .transform((given, context): number | string => {
    try {
      return readPens(given);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
      return z.NEVER;
    }
  });
