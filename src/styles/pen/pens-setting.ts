/** The `pens` setting: a number of pens to choose from the picture, or their colours. */
import { z } from 'zod';
import { parsePens } from '../../render/plotter/pens-option.js';
import { messageOf } from '../../support/errors.js';
import { toHex } from '../../turtle/colour.js';

/** Each is a change of pen by hand, and makes the colour separation slower. */
const MOST_PENS = 12;

/** Gives a number, or `#rrggbb` colours joined by commas. */
export const PENS_SCHEMA: z.ZodType<number | string, number | string | string[]> = z
  .union([z.number(), z.string(), z.array(z.string())])
  .transform((given, context): number | string => {
    try {
      const pens = parsePens(given, MOST_PENS);
      return typeof pens === 'number' ? pens : pens.map(toHex).join(',');
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
      return z.NEVER;
    }
  });
