/** Logo's words and lists. */
import type { Random } from '../../../support/random.js';
import { ScriptError } from '../script-error.js';
import { constantTime, numericQuery, type Primitive, query, type Table, variadic } from '../script/primitives.js';
import { List, LogoArray, numberIn, refuse, toList, toNumber, toText, toWord, type Value } from '../script/values.js';

export const EQUALS: Primitive = query(areEqual);
export const DIFFERS: Primitive = query((a, b) => !areEqual(a, b));

type Parts = readonly Value[] | string;

function areEqual(a: Value, b: Value): boolean {
  if (a instanceof LogoArray || b instanceof LogoArray) return a === b;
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

/** The inputs, with each list's items in its place. */
export function spliced(inputs: readonly Value[]): Value[] {
  const items: Value[] = [];
  for (const input of inputs) for (const item of input instanceof List ? input.items : [input]) items.push(item);
  return items;
}

/** A list's or an array's items, or a word's letters. */
export function partsOf(value: Value): Parts {
  return typeof value === 'object' ? value.items : toWord(value);
}

/** The parts as a word if `model` is one, and otherwise as a list. */
export function joinedLike(model: Value, parts: Parts): Value {
  return typeof model === 'object' ? new List([...parts]) : [...parts].map(toWord).join('');
}

export function fullPartsOf(value: Value): Parts {
  const parts = partsOf(value);
  return parts.length > 0 ? parts : refuse('something that is not empty', value);
}

function sliced(value: Value, start: number, end?: number): Value {
  const parts = fullPartsOf(value).slice(start, end);
  return typeof parts === 'string' ? parts : new List(parts);
}

export function isMember(item: Value, value: Value): boolean {
  if (typeof value === 'object') return value.items.some((part) => areEqual(part, item));
  return partsOf(item).length === 1 && toWord(value).toLowerCase().includes(toText(item).toLowerCase());
}

/** Where Logo's index is among the parts. */
export function offsetOf(index: Value, value: Value): number {
  const offset = toNumber(index) - (value instanceof LogoArray ? value.origin : 1);
  const { length } = partsOf(value);
  if (Number.isInteger(offset) && offset >= 0 && offset < length) return offset;
  throw new ScriptError(`there is no item ${toNumber(index)} among ${length}`);
}

/** Keeps the last of each. */
function withoutDuplicates(value: Value): Value {
  const keyOf = (part: Value): string => toText(numberIn(part) ?? part).toLowerCase();
  const parts = [...partsOf(value)];
  const lastAt = new Map(parts.map((part, index) => [keyOf(part), index]));
  return joinedLike(
    value,
    parts.filter((part, index) => lastAt.get(keyOf(part)) === index),
  );
}

export function dataCommands(random: Random): Table {
  const prepend = query((item, value) => joinedLike(value, [item, ...partsOf(value)]));
  return {
    'equalp equal? .eq': EQUALS,
    'notequalp notequal?': DIFFERS,
    word: variadic((inputs) => inputs.map(toWord).join('')),
    list: variadic((inputs) => new List(inputs)),
    'sentence se': variadic((inputs) => new List(spliced(inputs))),
    'fput combine': prepend,
    lput: query((item, value) => joinedLike(value, [...partsOf(value), item])),
    first: constantTime(query((value) => (value instanceof LogoArray ? value.origin : fullPartsOf(value)[0]))),
    last: constantTime(query((value) => fullPartsOf(value).at(-1) as Value)),
    'butfirst bf': query((value) => sliced(value, 1)),
    'butlast bl': query((value) => sliced(value, 0, -1)),
    firsts: query((list) => new List(toList(list).items.map((item) => fullPartsOf(item)[0]))),
    'butfirsts bfs': query((list) => new List(toList(list).items.map((item) => sliced(item, 1)))),
    reverse: query((value) => joinedLike(value, [...partsOf(value)].reverse())),
    remove: query((item, value) =>
      joinedLike(
        value,
        [...partsOf(value)].filter((part) => !areEqual(part, item)),
      ),
    ),
    remdup: query(withoutDuplicates),
    member: query((item, value) => {
      const parts = [...partsOf(value)];
      const at = parts.findIndex((part) => areEqual(part, item));
      return joinedLike(value, at < 0 ? [] : parts.slice(at));
    }),
    pick: constantTime(query((value) => random.pick<Value>(fullPartsOf(value)))),
    item: constantTime(query((index, value) => partsOf(value)[offsetOf(index, value)])),
    count: constantTime(query((value) => partsOf(value).length)),
    quoted: query((value) => (value instanceof List ? value : `"${toWord(value)}`)),
    parse: query((text) => new List(toWord(text).match(/\S+/g) ?? [])),
    'ascii rawascii': query((letter) => (fullPartsOf(toWord(letter)) as string).charCodeAt(0)),
    char: numericQuery((code) => String.fromCharCode(code)),
    lowercase: query((word) => toWord(word).toLowerCase()),
    uppercase: query((word) => toWord(word).toUpperCase()),
    'emptyp empty?': constantTime(query((value) => partsOf(value).length === 0)),
    'memberp member?': query(isMember),
    'substringp substring?': query((part, word) => toText(word).toLowerCase().includes(toText(part).toLowerCase())),
    'beforep before?': query((a, b) => toWord(a).toLowerCase() < toWord(b).toLowerCase()),
    'numberp number?': constantTime(query((value) => numberIn(value) !== undefined)),
    'listp list?': constantTime(query((value) => value instanceof List)),
    'wordp word?': constantTime(query((value) => typeof value !== 'object')),
  };
}
