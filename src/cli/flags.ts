/** Flags that several commands share. */
import { InputError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';

export interface NumberFlag {
  type: 'string';
  describe: string;
  requiresArg: true;
  coerce: (value: unknown) => number;
}

/** A numeric flag with a range. yargs' own would let NaN through. */
export function numberFlag(
  name: string,
  describe: string,
  least: number,
  most: number,
  whole: boolean = true,
): NumberFlag {
  const coerce = (given: unknown): number => {
    const text = String(given);
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InputError(`--${name} must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}, not ${text}`);
  };
  return { type: 'string', describe, requiresArg: true, coerce };
}

/** For a flag that takes one value each time, and may be repeated. Any other that is given twice takes the last. */
export const REPEATABLE = { array: true, nargs: 1 } as const;

export const JSON_FLAG = { json: { type: 'boolean', describe: 'print the result as one JSON value' } } as const;

export const LIBRARY_FLAG = {
  library: { type: 'string', default: './populations', requiresArg: true, describe: 'the folder that holds pools' },
} as const;

export const CANVAS_FLAGS = {
  size: numberFlag('size', 'the canvas’s longer side, in pixels', 1, LIMITS.canvasSide),
  'line-width': numberFlag('line-width', 'in pixels', 0.01, 1000, false),
  background: { type: 'string', requiresArg: true, describe: 'a colour name or #rrggbb' },
} as const;
