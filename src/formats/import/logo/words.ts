/** Logo is read twice: the whole text into words and lists, and a list into tokens when it is run as code. */
import type { Source } from '../options.js';
import { checkLimit, errorAt, withPosition } from '../script-error.js';
import type { Token } from '../script/compiler.js';
import { List, LogoArray, numberIn, toText, type Value } from '../script/values.js';

/**
 * A `~` joins two lines, even with blanks after it. Only a line's start can open a comment with `#` or `//`, as
 * both have other uses. Files from DOS end in the character 0x1a.
 */
const WORD =
  // eslint-disable-next-line no-control-regex
  /(?<skip>(?<=^[ \t]{0,80})(?:\/\/|#[! ]).*|;.*|(?:~[ \t]{0,80})?\n|[^\S\n]|[\u200b\x1a])|[[\]{]|\}(?:@-?\d{1,9})?|(?:\|[^|\n]*\||\\.|~(?![ \t]{0,80}\n)|[^\s[\]{};~\x1a])+/my;
const PIECE = /["“](?:\|[^|]*\||\\.|[^()])*|(?:\d+(?:\.\d*)?|\.\d+)e[-+]?\d+|<=|>=|<>|[-+*/%^=<>()]|[^-+*/%^=<>()]+/giy;

interface OpenList {
  at: number;
  items: Value[];
  places: number[];
}

export function wordsOf(source: Source): List {
  const { text } = source;
  const open: OpenList[] = [{ at: 0, items: [], places: [] }];
  const add = (item: Value, place: number): void => {
    open[open.length - 1].items.push(item);
    open[open.length - 1].places.push(place);
  };
  let at = 0;
  const readAll = (): List => {
    for (; at < text.length; at = WORD.lastIndex) {
      WORD.lastIndex = at;
      const match = WORD.exec(text) as RegExpExecArray;
      if (match[0] === '[' || match[0] === '{') {
        checkLimit('nesting', open.push({ at, items: [], places: [] }));
      } else if (/^[\]}]/.test(match[0])) {
        const closed = open.pop();
        const isArray = text[at] === '}';
        if (!closed || open.length === 0 || isArray !== (text[closed.at] === '{')) {
          throw errorAt(source, at, `this "${text[at]}" closes nothing`);
        }
        const origin = Number(match[0].slice('}@'.length) || 1);
        add(isArray ? new LogoArray(closed.items, origin) : new List(closed.items, closed.places), closed.at);
      } else if (match.groups?.skip === undefined) {
        add(match[0], at);
      }
    }
    const unclosed = open[open.length - 1].at;
    if (open.length > 1) throw errorAt(source, unclosed, `this "${text[unclosed]}" is never closed`);
    return new List(open[0].items, open[0].places);
  };
  return withPosition(source, () => at, readAll);
}

/** `fallback` is the place for a list that the program has put together. */
export function tokensOf({ items, places }: List, fallback: number): Token[] {
  const tokens: Token[] = [];
  items.forEach((item, index) => {
    const at = places?.[index] ?? fallback;
    if (typeof item !== 'string') {
      tokens.push({ kind: 'value', text: item instanceof List ? '[…]' : toText(item), at, value: item });
      return;
    }
    for (const { 0: piece, index: offset } of item.matchAll(PIECE)) {
      // A minus with a space before it and none after is a sign, as in SETXY 10 -20.
      const isSign = piece === '-' && offset === 0 && item.length > 1;
      tokens.push(tokenOf(isSign ? '−' : piece, places ? at + offset : at));
    }
  });
  tokens.push({ kind: 'end', text: 'no more', at: tokens.at(-1)?.at ?? fallback });
  return tokens;
}

function tokenOf(text: string, at: number): Token {
  if (/^["“]/.test(text)) return { kind: 'value', text, at, value: text.slice(1).replace(/\\(.)|\|/g, '$1') };
  if (text.startsWith(':')) return { kind: 'variable', text: text.slice(1), at };
  const value = numberIn(text);
  return { kind: value !== undefined ? 'value' : /^[-−+*/%^=<>()]/.test(text) ? 'symbol' : 'name', text, at, value };
}
