/** The parts of the searches that `without` can switch off, to measure what they add. */
import { InputError } from '../support/errors.js';
import type { Settings } from './settings.js';

/** A style passes over the parts that it does not have, since one command may run several styles. */
export const PARTS = [
  'evolution',
  'tracing',
  'arcs',
  'folding',
  'symmetry',
  'unit-choice',
  'number-operators',
  'shape-operators',
  'early-stop',
] as const;

export type Part = (typeof PARTS)[number];

export function checkParts({ without }: Pick<Settings, 'without'>): void {
  const unknown = without.find((name) => !PARTS.some((part) => part === name));
  if (unknown === undefined) return;
  throw new InputError(`without: ${unknown} is not a part of any search: choose from ${PARTS.join(', ')}`);
}

export function uses({ without }: Pick<Settings, 'without'>, part: Part): boolean {
  return !without.includes(part);
}
