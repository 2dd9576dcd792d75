import { InputError } from '../support/errors.js';
import { withCommas } from '../support/text.js';

/** Checks an option, if it was given, for callers that do not come through the command line's flags. */
export function checkCount(name: string, value: number | undefined, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= most)) return;
  throw new InputError(`${name} must be a whole number from 1 to ${withCommas(most)}, not ${value}`);
}
