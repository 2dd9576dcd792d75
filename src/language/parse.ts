/** Reads Evolved Art text into a tree, by recursive descent. */
import { InputError, placeOf, SourceError, type SourcePlace } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import {
  AMOUNT_OF,
  BLOCK,
  INSTRUCTIONS,
  isTerminal,
  Kind,
  KIND_OF,
  MAX_CHILDREN,
  opcodeFor,
  PEN_DOWN,
} from './instructions.js';
import { numberedWord, opcodeNamed, suggestName } from './names.js';
import { compound, type Program, sequence, terminal } from './program.js';
import { legalSpelling } from './respell.js';

/** Zero-width characters count as white space: they come along when text is copied from a web page. */
const SPACE = /[\s\u200b\u2060]*/y;
const WORD = /[^()\s\u200b\u2060]*/y;
const LONGEST_QUOTE = 30;
const ELIDED = { alone: '...', grouped: '...' };

/** An edit of the parsed text: `text` takes the place of the characters from `from` up to `to`. */
export interface Fix {
  from: number;
  to: number;
  text: string;
}

/** A word that is no instruction, with the edit that makes it legal. */
export class SpellingError extends SourceError {
  constructor(
    reason: string,
    place: SourcePlace,
    readonly fix: Fix,
  ) {
    super(reason, place);
  }
}

/**
 * Reads a program, as leniently as its meaning allows, into a legal tree. `file` names the text in errors.
 * It does not check the step count: see `checkSteps`.
 */
export function parseProgram(text: string, file: string = 'program'): Program {
  return new Parser(text, file).program();
}

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  program(): Program {
    this.skipSpace();
    if (this.at === this.text.length) throw new InputError(`${this.file} is empty: it holds no program`);
    const parts = withoutEmpty(this.expressions(1));
    if (this.at < this.text.length) this.fail(this.at, 'unbalanced parentheses: this ")" closes nothing');
    return parts.length > 0 ? sequence(parts) : terminal(opcodeFor(Kind.Pen, PEN_DOWN));
  }

  /** Reads up to a closing parenthesis or the end. An empty block is `undefined`. */
  private expressions(depth: number): (Program | undefined)[] {
    const parts: (Program | undefined)[] = [];
    for (this.skipSpace(); this.at < this.text.length && this.text[this.at] !== ')'; this.skipSpace()) {
      if (this.text[this.at] !== '(') this.failOnBareWord();
      parts.push(this.expression(depth));
    }
    return parts;
  }

  private expression(depth: number): Program | undefined {
    const start = this.at++;
    if (depth > LIMITS.nesting) this.fail(start, `nested too deeply; the limit on nesting is ${LIMITS.nesting} levels`);
    this.skipSpace();
    const opcode = this.name(start);
    const children = this.expressions(depth + 1);
    if (this.text[this.at++] !== ')') this.fail(start, 'unbalanced parentheses: this "(" is never closed');
    if (opcode !== undefined) return this.build(opcode, children, start);
    const parts = withoutEmpty(children);
    return parts.length > 0 ? sequence(parts) : undefined;
  }

  private build(opcode: number, children: (Program | undefined)[], start: number): Program | undefined {
    const { name } = INSTRUCTIONS[opcode];
    if (isTerminal(opcode)) {
      if (children.length > 0) this.fail(start, `${name} takes no subexpressions; is its ")" missing?`);
      return terminal(opcode);
    }
    if (KIND_OF[opcode] === Kind.Branch) {
      if (children.length !== 2) this.fail(start, `${name} needs exactly 2 subexpressions, but has ${children.length}`);
      // An empty branch sets the pen to what it already is.
      const idle = (pen: number): Program => terminal(opcodeFor(Kind.Pen, pen));
      return compound(opcode, [children[0] ?? idle(AMOUNT_OF[opcode]), children[1] ?? idle(1 - AMOUNT_OF[opcode])]);
    }
    const parts = withoutEmpty(children);
    if (parts.length > MAX_CHILDREN) {
      const advice = `group some of them in a ${INSTRUCTIONS[BLOCK].name}`;
      this.fail(
        start,
        `${name} has ${parts.length} subexpressions, but at most ${MAX_CHILDREN} are allowed; ${advice}`,
      );
    }
    return parts.length > 0 ? compound(opcode, parts) : undefined;
  }

  /** The opcode of the word here, or `undefined` if there is no word. `opening` is its parenthesis, if any. */
  private name(opening?: number): number | undefined {
    const start = this.at;
    WORD.lastIndex = start;
    WORD.test(this.text);
    this.at = WORD.lastIndex;
    if (this.at === start) return undefined;
    const word = this.text.slice(start, Math.min(this.at, start + LONGEST_QUOTE));
    return opcodeNamed(word) ?? this.failOnUnknownWord(word, start, opening);
  }

  private failOnUnknownWord(word: string, start: number, opening: number | undefined): never {
    const quoted = word.replace(/\p{C}/gu, '?');
    const suggestion = suggestName(word);
    if (!suggestion) return this.fail(start, `${quoted} is not an instruction`);
    const guess = `${quoted}: did you mean ${suggestion}?`;
    const { amount } = numberedWord(word);
    // Another number would change the drawing, so only a slip in the letters is mended by the nearest name.
    if (amount === undefined || amount === numberedWord(suggestion).amount)
      return this.fail(start, guess, { from: start, to: this.at, text: suggestion });
    const spelling = legalSpelling(word, ELIDED);
    if (!spelling) return this.fail(start, guess);
    const fix = opening === undefined ? undefined : this.respelt(word, opening, spelling.includes(ELIDED.alone));
    return this.fail(start, `${quoted} is not an instruction: write ${spelling}`, fix);
  }

  /** Respells a whole expression. Its body is copied as text, since it may have mistakes of its own. */
  private respelt(word: string, opening: number, isLoop: boolean): Fix | undefined {
    let [end, children] = [this.at, 0];
    for (let depth = 1; depth > 0; end++) {
      if (end === this.text.length) return undefined;
      if (this.text[end] === '(' && depth++ === 1) children++;
      if (this.text[end] === ')') depth--;
    }
    const alone = this.text.slice(this.at, end - 1).trim();
    if (isLoop === (alone === '')) return undefined;
    const text = legalSpelling(word, { alone, grouped: children === 1 ? alone : `(BLOCK ${alone})` });
    return text === undefined ? undefined : { from: opening, to: end, text };
  }

  private failOnBareWord(): never {
    const start = this.at;
    const { name } = INSTRUCTIONS[this.name() ?? BLOCK];
    return this.fail(start, `${name} needs parentheses: did you mean (${name})?`);
  }

  private skipSpace(): void {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    this.at = SPACE.lastIndex;
  }

  private fail(offset: number, reason: string, fix?: Fix): never {
    const place = placeOf(this.text, offset, this.file);
    throw fix ? new SpellingError(reason, place, fix) : new SourceError(reason, place);
  }
}

function withoutEmpty(parts: (Program | undefined)[]): Program[] {
  return parts.filter((part) => part !== undefined);
}
