/** Errors in an imported program, and the limits that end one which would run for ever. */
import { InputError, placeOf, SourceError } from '../../support/errors.js';
import { withCommas } from '../../support/text.js';
import type { Source } from './options.js';

/** Each is far above what a drawing needs, and low enough to be met in about a second. */
const RUN_LIMITS = {
  operations: 20_000_000,
  'lines and jumps': 1_000_000,
  'the depth of recursion': 100_000,
  /** Low enough that the parsers, which recurse, cannot overflow the stack. */
  nesting: 200,
  'the length of a text or list': 100_000,
  'the distance from the start': 1e12,
} as const;
type Limit = keyof typeof RUN_LIMITS;

const HINTS: Partial<Record<Limit, string>> = {
  operations: 'is there an endless loop?',
  'lines and jumps': 'is there an endless loop?',
  'the depth of recursion': 'does a command call itself for ever?',
};
const LONGEST_QUOTE = 30;

/** A mistake in a foreign program, found by code that does not know its place. `withPosition` adds that. */
export class ScriptError extends InputError {}

/** A limit has been met. No program can catch this. */
export class LimitError extends ScriptError {}

/** One of the limits that an endless program meets. */
export class EndlessError extends LimitError {}

export function checkLimit(limit: Limit, amount: number): void {
  if (amount <= RUN_LIMITS[limit]) return;
  const hint = HINTS[limit] ? `; ${HINTS[limit]}` : '';
  throw new (hint ? EndlessError : LimitError)(`the limit on ${limit} is ${withCommas(RUN_LIMITS[limit])}${hint}`);
}

export function errorAt({ text, file }: Source, offset: number, reason: string): SourceError {
  return new SourceError(reason, placeOf(text, offset, file));
}

/** Does `work`, and gives any `ScriptError` the line and column of the offset that was reached. */
export function withPosition<T>(source: Source, offset: () => number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    throw Object.assign(errorAt(source, offset(), error.message), { cause: error });
  }
}

/** A user's text, short and printable enough for a message. */
export function excerpt(text: string): string {
  return text.slice(0, LONGEST_QUOTE).replace(/\p{C}/gu, '?') + (text.length > LONGEST_QUOTE ? '…' : '');
}
