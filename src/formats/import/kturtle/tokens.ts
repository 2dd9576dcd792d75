/** KTurtle's tokeniser. */
import type { Source } from '../options.js';
import { errorAt, excerpt } from '../script-error.js';
import type { Token } from '../script/compiler.js';

export interface KTurtleToken extends Token {
  startsLine: boolean;
}

const HEADER = /^\s*kturtle-script-v(\S*)/;
const KNOWN_VERSION = '1.0';
const TOKEN = new RegExp(
  [
    /(?<space>[\s\u200b]+|#.*)/u,
    /(?<number>\d+(?:\.\d*)?|\.\d+)/u,
    // Word processors curl the quotes.
    /"(?<plain>[^"\n]*)"|[“„](?<curled>[^"“”\n]*)["“”]/u,
    /\$(?<variable>[\p{L}\d_]+)/u,
    // A saved file wraps each word of the language, and the comma too, so that it can be translated.
    /@\((?<wrapped>[^()\s]+)\)/u,
    /(?<name>[\p{L}_][\p{L}\d_]*)/u,
    /[=!<>]=|[-+*/^=<>(),[\]{}]/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'uy',
);

export function tokensOf(source: Source): KTurtleToken[] {
  const { text } = source;
  const [header, version] = HEADER.exec(text) ?? ['', KNOWN_VERSION];
  if (version !== KNOWN_VERSION) {
    throw errorAt(source, header.indexOf('k'), `only version ${KNOWN_VERSION} of KTurtle's scripts can be read`);
  }
  const tokens: KTurtleToken[] = [];
  let startsLine = true;
  for (let at = header.length; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match?.groups) {
      const isQuote = /["“„]/.test(text[at]);
      throw errorAt(
        source,
        at,
        isQuote ? 'this text is never closed' : `${excerpt(text[at])} has no meaning in KTurtle`,
      );
    }
    const { space, number, plain, curled, variable, wrapped, name } = match.groups as Partial<Record<string, string>>;
    if (space !== undefined) {
      startsLine ||= space.includes('\n');
      continue;
    }
    const word = variable ?? wrapped ?? name ?? match[0];
    const value = number === undefined ? (plain ?? curled) : Number(number);
    if (value === Infinity) throw errorAt(source, at, 'this number is too large');
    const kind = value !== undefined ? 'value' : variable ? 'variable' : /^[\p{L}_]/u.test(word) ? 'name' : 'symbol';
    tokens.push({ kind, text: word, at, value, startsLine });
    startsLine = false;
  }
  tokens.push({ kind: 'end', text: 'the end of the file', at: text.trimEnd().length, startsLine: true });
  return tokens;
}
