/** The values of KTurtle and Logo. */
import { checkLimit, excerpt, ScriptError } from '../script-error.js';

export type Value = number | string | boolean | List | LogoArray;

const NUMERAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Hides the noise in the last digits of a sum such as 0.1 + 0.2. */
const SHOWN_DIGITS = 15;
/** Items of arrays that are written out in one text. */
const MOST_ARRAY_ITEMS_SHOWN = 1000;
/** Arrays within arrays that are written out. */
const DEEPEST_ARRAY_SHOWN = 4;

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

  slice(start: number, end?: number): List {
    return new List(this.items.slice(start, end), this.places?.slice(start, end));
  }
}

/** Unlike a list it can be changed, and so it may come to hold itself. */
export class LogoArray {
  constructor(
    readonly items: Value[],
    /** The index of the first item. */
    readonly origin: number,
  ) {}

  get size(): number {
    return 1 + this.items.length;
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
  return typeof value === 'object' ? refuse('a word', value) : toText(value);
}

/** Rounds away the error in a last digit, so that the cube root of 8 is 2. */
export function withoutLastDigit(value: number): number {
  return Number(value.toPrecision(SHOWN_DIGITS));
}

export function toText(whole: Value): string {
  let room = MOST_ARRAY_ITEMS_SHOWN;
  function write(value: Value, arrays: number): string {
    if (typeof value === 'number') return String(Number.isInteger(value) ? value : withoutLastDigit(value));
    if (typeof value !== 'object') return String(value);
    const isArray = value instanceof LogoArray;
    if ((isArray || arrays > 0) && ((room -= value.size) < 0 || arrays > DEEPEST_ARRAY_SHOWN)) return '…';
    const text = value.items.map((item) => write(item, arrays + Number(isArray))).join(' ');
    return isArray ? `{${text}}` : `[${text}]`;
  }
  return typeof whole === 'string' ? whole : write(whole, 0);
}

export function refuse(expected: string, value: Value): never {
  const text = excerpt(toText(value));
  throw new ScriptError(`expected ${expected}, but got ${typeof value === 'string' ? `"${text}"` : text}`);
}

/** Halves go away from zero in both languages. */
export function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}
