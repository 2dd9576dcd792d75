/** Built-in commands, and the arithmetic that KTurtle and Logo share. */
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { ScriptError } from '../script-error.js';
import { roundHalfAway, toNumber, type Value } from './values.js';

export interface Primitive {
  inputs: number;
  /** Whether it gives a value, and so may be an input to another. */
  returnsValue: boolean;
  run(inputs: Value[]): unknown;
  /** The fewest and the most inputs that it takes inside Logo's parentheses. */
  range?: readonly [fewest: number, most: number];
  /** How many more inputs it takes if a value follows the usual ones. */
  optional?: number;
  /** It takes no longer for a long list or text, so their size does not count as work. */
  isConstantTime?: boolean;
}

/** Each key is a name and its abbreviations, with spaces between. */
export type Table = Record<string, Primitive>;

export function byName<T>(table: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(table).flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry])));
}

// These four take as many inputs as the function has parameters.

export function action(act: (...inputs: Value[]) => unknown): Primitive {
  return { inputs: act.length, returnsValue: false, run: (inputs) => act(...inputs) };
}

export function query(ask: (...inputs: Value[]) => Value): Primitive {
  return { ...action(ask), returnsValue: true };
}

export function numericAction(act: (...inputs: number[]) => unknown): Primitive {
  return { inputs: act.length, returnsValue: false, run: (inputs) => act(...inputs.map(toNumber)) };
}

export function numericQuery(ask: (...inputs: number[]) => Value): Primitive {
  return { ...numericAction(ask), returnsValue: true };
}

export function constantTime(primitive: Primitive): Primitive {
  return { ...primitive, isConstantTime: true };
}

/** Takes its inputs and does nothing, as a drawing needs no more of it. */
export function ignored(inputs: number): Primitive {
  return { inputs, returnsValue: false, run: () => undefined };
}

export function divisor(value: number): number {
  if (value === 0) throw new ScriptError('division by zero');
  return value;
}

export const ARITHMETIC = {
  '+': numericQuery((a, b) => a + b),
  '-': numericQuery((a, b) => a - b),
  '*': numericQuery((a, b) => a * b),
  '/': numericQuery((a, b) => a / divisor(b)),
  '^': numericQuery((a, b) => a ** b),
  '<': numericQuery((a, b) => a < b),
  '>': numericQuery((a, b) => a > b),
  '<=': numericQuery((a, b) => a <= b),
  '>=': numericQuery((a, b) => a >= b),
} satisfies Table;

export const NEGATION: Primitive = numericQuery((a) => -a);

/** Angles are in degrees. */
export const FUNCTIONS: Table = {
  pi: query(() => Math.PI),
  sqrt: numericQuery(Math.sqrt),
  exp: numericQuery(Math.exp),
  round: numericQuery(roundHalfAway),
  sin: numericQuery((angle) => Math.sin(angle * RADIANS_PER_DEGREE)),
  cos: numericQuery((angle) => Math.cos(angle * RADIANS_PER_DEGREE)),
  tan: numericQuery((angle) => Math.tan(angle * RADIANS_PER_DEGREE)),
  arcsin: numericQuery((ratio) => Math.asin(ratio) / RADIANS_PER_DEGREE),
  arccos: numericQuery((ratio) => Math.acos(ratio) / RADIANS_PER_DEGREE),
  arctan: numericQuery((ratio) => Math.atan(ratio) / RADIANS_PER_DEGREE),
};
