/** Built-in commands, and the arithmetic that KTurtle and Logo share. */
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2, cos, exp, pow, sin } from '../../../support/portable-math.js';
import { checkLimit, ScriptError } from '../script-error.js';
import type { StackMachine, Steps } from './stack-machine.js';
import { List, roundHalfAway, sizeOf, toNumber, type Value, withoutLastDigit } from './values.js';

export interface Primitive {
  inputs: number;
  /** Whether it gives a value, and so may be an input to another. */
  returnsValue: boolean;
  /** It runs code of the program, and leaves that code's value, if any, as the machine's result. */
  mayReturnValue?: boolean;
  run(inputs: Value[]): unknown;
  /** Why it cannot be imported, if it cannot. */
  unavailable?: string;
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

/** Handling this many letters takes about as long as one operation, as does one item of a list. */
const LETTERS_PER_OPERATION = 32;

/** Runs a primitive, counts its work, and gives its value if it has one. */
export function applyPrimitive(machine: StackMachine, primitive: Primitive, inputs: Value[]): Value | undefined {
  for (const input of inputs) {
    if (typeof input === 'number' || primitive.isConstantTime) continue;
    machine.spend(sizeOf(input) / (typeof input === 'string' ? LETTERS_PER_OPERATION : 1));
  }
  const result = primitive.run(inputs) as Value;
  if (!primitive.returnsValue) return undefined;
  if (result instanceof List && !primitive.isConstantTime) machine.spend(result.items.length);
  if (typeof result === 'string') checkLimit('the length of a text or list', result.length);
  if (typeof result !== 'number' || Number.isFinite(result)) return result;
  throw new ScriptError(Number.isNaN(result) ? 'this has no answer among the numbers' : 'this number is too large');
}

// These take as many inputs as the function has parameters.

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

/** Its lists are code, so their size does not count as work: running them does. */
export function control(act: (...inputs: Value[]) => unknown): Primitive {
  return { ...action(act), isConstantTime: true, mayReturnValue: true };
}

export function coroutine(machine: StackMachine, steps: (...inputs: Value[]) => Steps): Primitive {
  return { ...control(steps), run: (inputs) => machine.start(steps(...inputs)) };
}

/** Takes two inputs, or any number inside parentheses. */
export function variadic(run: (inputs: Value[]) => Value): Primitive {
  return { inputs: 2, returnsValue: true, range: [0, Infinity], run };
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

function power(base: number, exponent: number): number {
  const sign = base < 0 && Number.isInteger(exponent) ? pow(-1, exponent % 2) : base < 0 ? NaN : 1;
  const size = pow(Math.abs(base), exponent);
  return sign * (Number.isInteger(size) ? size : withoutLastDigit(size));
}

export const ARITHMETIC = {
  '+': numericQuery((a, b) => a + b),
  '-': numericQuery((a, b) => a - b),
  '*': numericQuery((a, b) => a * b),
  '/': numericQuery((a, b) => a / divisor(b)),
  '^': numericQuery(power),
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
  exp: numericQuery(exp),
  round: numericQuery(roundHalfAway),
  sin: numericQuery((angle) => sin(angle * RADIANS_PER_DEGREE)),
  cos: numericQuery((angle) => cos(angle * RADIANS_PER_DEGREE)),
  tan: numericQuery((angle) => sin(angle * RADIANS_PER_DEGREE) / cos(angle * RADIANS_PER_DEGREE)),
  arcsin: numericQuery((ratio) => atan2(ratio, Math.sqrt(1 - ratio * ratio)) / RADIANS_PER_DEGREE),
  arccos: numericQuery((ratio) => atan2(Math.sqrt(1 - ratio * ratio), ratio) / RADIANS_PER_DEGREE),
  arctan: numericQuery((ratio) => atan2(ratio, 1) / RADIANS_PER_DEGREE),
};
