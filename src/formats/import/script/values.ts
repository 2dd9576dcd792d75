/** The values of KTurtle and Logo. */
import { checkLimit, excerpt, ScriptError } from '../script-error.js';

export type Value = number | string | boolean | List;

const NUMERAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Hides the noise in the last digits of a sum such as 0.1 + 0.2. */
const SHOWN_DIGITS = 15;

/** Knows its whole size, so that lists of lists cannot grow past the limits unnoticed. */
export class List {
  readonly size: number = 1;
  readonly depth: number = 1;

  /** `places` are the items' offsets, for a list that is written in the program. */
  constructor(
    readonly items: readonly Value[],
    readonly places?: readonly number[],
  ) {
    for (const item of items) {
      this.size += sizeOf(item);
      if (item instanceof List) this.depth = Math.max(this.depth, item.depth + 1);
    }
    if (!places) checkLimit('the length of a text or list', this.size);
    checkLimit('nesting', this.depth);
  }
}

export function sizeOf(value: Value): number {
  if (typeof value === 'string') return Math.max(1, value.length);
  return typeof value === 'object' ? value.size : 1;
}

/** The number that a value is or spells. */
export function numberIn(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  const number = typeof value === 'string' && NUMERAL.test(value) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function toNumber(value: Value): number {
  return numberIn(value) ?? refuse('a number', value);
}

export function toList(value: Value): List {
  return value instanceof List ? value : refuse('a list in [brackets]', value);
}

export function toWord(value: Value): string {
  return value instanceof List ? refuse('a word', value) : toText(value);
}

export function toText(value: Value): string {
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(SHOWN_DIGITS)));
  return value instanceof List ? `[${value.items.map(toText).join(' ')}]` : String(value);
}

export function refuse(expected: string, value: Value): never {
  const text = excerpt(toText(value));
  throw new ScriptError(`expected ${expected}, but got ${typeof value === 'string' ? `"${text}"` : text}`);
}

/** Halves go away from zero in both languages. */
export function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}
