/** Logo's arithmetic, comparisons and logic. */
import { modulo } from '../../../language/instructions.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2, cos, log, sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { checkLimit } from '../script-error.js';
import {
  ARITHMETIC,
  divisor,
  FUNCTIONS,
  ignored,
  NEGATION,
  numericQuery,
  type Primitive,
  query,
  type Table,
  variadic,
} from '../script/primitives.js';
import { List, toNumber, withoutLastDigit } from '../script/values.js';
import { isTrue } from './data.js';

export const REMAINDER: Primitive = numericQuery((a, b) => a % divisor(b));
/** `toFixed` allows no more. */
const MOST_DECIMALS = 100;

function oneOrTwo(work: (a: number, b?: number) => number): Primitive {
  return { ...numericQuery(work), inputs: 1, range: [1, 2] };
}

function folding(start: number, combine: (a: number, b: number) => number): Primitive {
  return variadic((inputs) => inputs.map(toNumber).reduce((a, b) => combine(a, b), start));
}

function sequence(length: number, at: (index: number) => number): List {
  checkLimit('the length of a text or list', length);
  return new List(Array.from({ length }, (_, index) => at(index)));
}

function arctangent(x: number, y?: number): number {
  return y === undefined ? atan2(x, 1) : atan2(y, x);
}

export function numberCommands(random: Random): Table {
  return {
    ...FUNCTIONS,
    sum: folding(0, (a, b) => a + b),
    product: folding(1, (a, b) => a * b),
    difference: ARITHMETIC['-'],
    quotient: { ...oneOrTwo((a, b) => (b === undefined ? 1 / divisor(a) : a / divisor(b))), inputs: 2 },
    power: ARITHMETIC['^'],
    minus: NEGATION,
    remainder: REMAINDER,
    modulo: numericQuery((a, b) => modulo(a, divisor(b))),
    int: numericQuery(Math.trunc),
    abs: numericQuery(Math.abs),
    sign: numericQuery(Math.sign),
    ln: numericQuery(log),
    log10: numericQuery((value) => withoutLastDigit(log(value) / Math.LN10)),
    radsin: numericQuery(sin),
    radcos: numericQuery(cos),
    radtan: numericQuery((angle) => sin(angle) / cos(angle)),
    radarctan: oneOrTwo(arctangent),
    arctan: oneOrTwo((x, y) => arctangent(x, y) / RADIANS_PER_DEGREE),
    random: oneOrTwo((a, b) => (b === undefined ? random.below(a) : random.between(a, b))),
    rerandom: { ...ignored(0), range: [0, 1] },
    bitand: folding(-1, (a, b) => a & b),
    bitor: folding(0, (a, b) => a | b),
    bitxor: folding(0, (a, b) => a ^ b),
    bitnot: numericQuery((bits) => ~bits),
    ashift: numericQuery((bits, by) => (by < 0 ? bits >> Math.min(31, -by) : bits << by)),
    lshift: numericQuery((bits, by) => (by < 0 ? bits >>> -by : bits << by)),
    iseq: numericQuery((from, to) =>
      sequence(Math.floor(Math.abs(to - from)) + 1, (index) => from + index * Math.sign(to - from)),
    ),
    rseq: numericQuery((from, to, count) =>
      sequence(count, (index) => from + (index * (to - from)) / (count - 1 || 1)),
    ),
    form: numericQuery((value, width, decimals) => {
      checkLimit('the length of a text or list', width);
      return value.toFixed(Math.min(MOST_DECIMALS, Math.max(0, decimals))).padStart(width);
    }),
    'lessp less?': ARITHMETIC['<'],
    'greaterp greater?': ARITHMETIC['>'],
    'lessequalp lessequal?': ARITHMETIC['<='],
    'greaterequalp greaterequal?': ARITHMETIC['>='],
    and: variadic((inputs) => inputs.every(isTrue)),
    or: variadic((inputs) => inputs.some(isTrue)),
    not: query((value) => !isTrue(value)),
    true: query(() => true),
    false: query(() => false),
  };
}
