/** JSON that remembers its places, which `JSON.parse` gives neither for values nor, reliably, for mistakes. */
import type { Source } from './options.js';
import { checkLimit, excerpt, ScriptError, withPosition } from './script-error.js';

export interface Json {
  at: number;
  value: null | boolean | number | string | Json[] | Map<string, Json>;
}

const SPACE = /\s*/y;
const ATOM = /"(?:[^"\\\n]|\\.){0,1000}"|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;

/** Reads any number of JSON values that follow each other. */
export function parseJsonValues(source: Source): Json[] {
  const { text } = source;
  let at = 0;

  function peek(): string | undefined {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = SPACE.lastIndex;
    return text[at];
  }

  function fail(expected: string): never {
    const found = at < text.length ? excerpt(/^\S*/.exec(text.slice(at))?.[0] ?? '') : 'the end of the file';
    throw new ScriptError(`the JSON is damaged: expected ${expected}, but found ${found}`);
  }

  function atom(): Json['value'] {
    ATOM.lastIndex = at;
    try {
      const value = JSON.parse(ATOM.exec(text)?.[0] ?? '') as Json['value'];
      at = ATOM.lastIndex;
      return value;
    } catch {
      return fail('a value');
    }
  }

  function members<T>(close: string, member: () => T): T[] {
    const found: T[] = [];
    for (at++; peek() !== close;) {
      found.push(member());
      if (peek() === ',') at++;
      else if (peek() !== close) fail(`"," or "${close}"`);
    }
    at++;
    return found;
  }

  function field(depth: number): [string, Json] {
    const name = peek() === '"' ? (atom() as string) : fail('a name in quotes');
    if (peek() !== ':') fail('":"');
    at++;
    return [name, next(depth)];
  }

  function next(depth: number): Json {
    checkLimit('nesting', depth);
    const first = peek();
    if (first === '[') return { at, value: members(']', () => next(depth + 1)) };
    return { at, value: first === '{' ? new Map(members('}', () => field(depth + 1))) : atom() };
  }

  const values: Json[] = [];
  const readAll = (): Json[] => {
    while (peek() !== undefined) values.push(next(1));
    return values;
  };
  return withPosition(source, () => at, readAll);
}
