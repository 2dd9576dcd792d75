/** Logo's numbers, words and lists. */
import { modulo } from '../../../language/instructions.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import type { Random } from '../../../support/random.js';
import { checkLimit, ScriptError } from '../script-error.js';
import {
  ARITHMETIC,
  constantTime,
  divisor,
  FUNCTIONS,
  NEGATION,
  numericQuery,
  type Primitive,
  query,
  type Table,
} from '../script/primitives.js';
import { List, numberIn, refuse, toList, toNumber, toText, toWord, type Value } from '../script/values.js';

export const EQUALS: Primitive = query(areEqual);
export const DIFFERS: Primitive = query((a, b) => !areEqual(a, b));

function areEqual(a: Value, b: Value): boolean {
  if (a instanceof List || b instanceof List) {
    if (!(a instanceof List && b instanceof List) || a.items.length !== b.items.length) return false;
    return a.items.every((item, index) => areEqual(item, b.items[index]));
  }
  const number = numberIn(a);
  return number === undefined ? toWord(a).toLowerCase() === toWord(b).toLowerCase() : number === numberIn(b);
}

export function isTrue(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  return typeof value === 'string' && /^(true|false)$/i.test(value)
    ? /^t/i.test(value)
    : refuse('TRUE or FALSE', value);
}

/** Takes two inputs, or any number inside parentheses. */
function joiner(run: (inputs: Value[]) => Value): Primitive {
  return { inputs: 2, returnsValue: true, range: [0, Infinity], run };
}

/** The inputs, with each list's items in its place. */
export function spliced(inputs: readonly Value[]): Value[] {
  const items: Value[] = [];
  for (const input of inputs) for (const item of input instanceof List ? input.items : [input]) items.push(item);
  return items;
}

/** A list's items, or a word's letters. */
export function partsOf(value: Value): readonly Value[] | string {
  return value instanceof List ? value.items : toWord(value);
}

function fullPartsOf(value: Value): readonly Value[] | string {
  const parts = partsOf(value);
  return parts.length > 0 ? parts : refuse('something that is not empty', value);
}

function sliced(value: Value, start: number, end?: number): Value {
  const parts = fullPartsOf(value).slice(start, end);
  return typeof parts === 'string' ? parts : new List(parts);
}

function isMember(item: Value, value: Value): boolean {
  if (value instanceof List) return value.items.some((part) => areEqual(part, item));
  return partsOf(item).length === 1 && toWord(value).toLowerCase().includes(toText(item).toLowerCase());
}

export function dataCommands(random: Random): Table {
  return {
    ...FUNCTIONS,
    sum: joiner((inputs) => inputs.map(toNumber).reduce((a, b) => a + b, 0)),
    product: joiner((inputs) => inputs.map(toNumber).reduce((a, b) => a * b, 1)),
    difference: ARITHMETIC['-'],
    quotient: ARITHMETIC['/'],
    power: ARITHMETIC['^'],
    minus: NEGATION,
    remainder: numericQuery((a, b) => a % divisor(b)),
    modulo: numericQuery((a, b) => modulo(a, divisor(b))),
    int: numericQuery(Math.trunc),
    abs: numericQuery(Math.abs),
    ln: numericQuery(Math.log),
    log10: numericQuery(Math.log10),
    radsin: numericQuery(Math.sin),
    radcos: numericQuery(Math.cos),
    arctan: {
      ...numericQuery(
        (x: number, y?: number) => (y === undefined ? Math.atan(x) : Math.atan2(y, x)) / RADIANS_PER_DEGREE,
      ),
      inputs: 1,
      range: [1, 2],
    },
    random: {
      ...numericQuery((a: number, b?: number) => (b === undefined ? random.below(a) : random.between(a, b))),
      inputs: 1,
      range: [1, 2],
    },
    'lessp less?': ARITHMETIC['<'],
    'greaterp greater?': ARITHMETIC['>'],
    'lessequalp lessequal?': ARITHMETIC['<='],
    'greaterequalp greaterequal?': ARITHMETIC['>='],
    'equalp equal?': EQUALS,
    'notequalp notequal?': DIFFERS,
    and: joiner((inputs) => inputs.every(isTrue)),
    or: joiner((inputs) => inputs.some(isTrue)),
    not: query((value) => !isTrue(value)),
    true: query(() => true),
    false: query(() => false),
    word: joiner((inputs) => inputs.map(toWord).join('')),
    list: joiner((inputs) => new List(inputs)),
    'sentence se': joiner((inputs) => new List(spliced(inputs))),
    fput: query((item, list) => new List([item, ...toList(list).items])),
    lput: query((item, list) => new List([...toList(list).items, item])),
    first: constantTime(query((value) => fullPartsOf(value)[0])),
    last: constantTime(query((value) => fullPartsOf(value).at(-1) as Value)),
    'butfirst bf': query((value) => sliced(value, 1)),
    'butlast bl': query((value) => sliced(value, 0, -1)),
    reverse: query((list) => new List(toList(list).items.toReversed())),
    pick: constantTime(query((value) => random.pick<Value>(fullPartsOf(value)))),
    item: constantTime(
      query((index, value) => {
        const item = partsOf(value)[toNumber(index) - 1] as Value | undefined;
        if (item === undefined)
          throw new ScriptError(`there is no item ${toNumber(index)} among ${partsOf(value).length}`);
        return item;
      }),
    ),
    iseq: numericQuery((from, to) => {
      const length = Math.floor(Math.abs(to - from)) + 1;
      checkLimit('the length of a text or list', length);
      return new List(Array.from({ length }, (_, index) => from + index * Math.sign(to - from)));
    }),
    count: constantTime(query((value) => partsOf(value).length)),
    'emptyp empty?': constantTime(query((value) => partsOf(value).length === 0)),
    'memberp member?': query(isMember),
    'numberp number?': query((value) => numberIn(value) !== undefined),
    'listp list?': query((value) => value instanceof List),
    'wordp word?': query((value) => !(value instanceof List)),
  };
}
