/** What compiling KTurtle and Logo has in common: tokens, infix expressions and calls. */
import { distance } from 'fastest-levenshtein';
import { checkLimit, errorAt, excerpt, ScriptError, withPosition } from '../script-error.js';
import { applyPrimitive, NEGATION, type Primitive } from './primitives.js';
import type { Code, Operation, StackMachine } from './stack-machine.js';
import type { Value } from './values.js';

export interface Token {
  kind: 'value' | 'variable' | 'name' | 'symbol' | 'end';
  /** As it was written, without the mark of a variable. */
  text: string;
  at: number;
  value?: Value;
}

export interface Operator {
  /** A higher one binds tighter. */
  level: number;
  primitive: Primitive;
  groupsFromRight?: boolean;
}

/** How far a compiler has got. */
interface Bookmark {
  index: number;
  depth: number;
  code: Operation[];
  codeLength: number;
}

export abstract class Compiler {
  private code: Operation[] = [];
  private index = 0;
  private depth = 0;

  /** The last token must be an `end`. */
  constructor(
    protected readonly machine: StackMachine,
    private readonly tokens: readonly Token[],
    private readonly operators: ReadonlyMap<string, Operator>,
  ) {}

  /** Compiles a variable, a call, or whatever else in the language gives a value. */
  protected abstract term(token: Token): void;

  protected peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  protected take(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  protected bookmark(): Bookmark {
    return { index: this.index, depth: this.depth, code: this.code, codeLength: this.code.length };
  }

  /** Forgets all that has been read and emitted since. */
  protected rewind({ index, depth, code, codeLength }: Bookmark): void {
    [this.index, this.depth, this.code] = [index, depth, code];
    code.length = codeLength;
  }

  /** Whether this symbol or keyword comes next. */
  protected sees(text: string, ahead: number = 0): boolean {
    const token = this.peek(ahead);
    return (token.kind === 'symbol' || token.kind === 'name') && token.text.toLowerCase() === text;
  }

  protected accept(text: string): boolean {
    return this.sees(text) && this.take() !== undefined;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) this.failOnUnexpected(this.peek(), `"${text}"`);
  }

  protected fail({ at }: Token, reason: string): never {
    throw errorAt(this.machine.source, at, reason);
  }

  protected failOnUnexpected(token: Token, expected: string): never {
    return this.fail(
      token,
      `expected ${expected}, but found ${token.kind === 'end' ? token.text : excerpt(token.text)}`,
    );
  }

  protected failOnUnknown(token: Token, language: string, known: Iterable<string>): never {
    const word = excerpt(token.text);
    const edits = (name: string): number => distance(word.toLowerCase(), name.toLowerCase());
    const nearest = [...known].reduce((a, b) => (edits(b) < edits(a) ? b : a));
    const hint = edits(nearest) <= word.length / 3 ? `: did you mean ${nearest}?` : '';
    return this.fail(token, `${word} is not a command of ${language} or of this program${hint}`);
  }

  protected emit({ at }: Token, run: () => unknown): void {
    this.code.push({ at, run });
  }

  /** The code that `compile` emits, kept apart from what surrounds it. */
  protected capture(compile: () => void): Code {
    const outer = this.code;
    const inner: Operation[] = (this.code = []);
    this.nested(compile);
    this.code = outer;
    return inner;
  }

  protected expression(lowestLevel: number = 0): void {
    this.nested(() => {
      this.operand();
      for (let next = this.operator(); next && next.level >= lowestLevel; next = this.operator()) {
        const token = this.take();
        this.expression(next.groupsFromRight ? next.level : next.level + 1);
        this.emitPrimitive(token, next.primitive);
      }
    });
  }

  protected operator(ahead: number = 0): Operator | undefined {
    const { kind, text } = this.peek(ahead);
    return kind === 'symbol' || kind === 'name' ? this.operators.get(text.toLowerCase()) : undefined;
  }

  protected closeParenthesis(open: Token): void {
    if (this.peek().kind === 'end') this.fail(open, 'this "(" is never closed');
    this.expect(')');
  }

  protected emitPrimitive(token: Token, primitive: Primitive, count: number = primitive.inputs): void {
    const { machine } = this;
    this.emit(token, () => {
      const result = applyPrimitive(machine, primitive, machine.popSeveral(count));
      if (result !== undefined) machine.values.push(result);
    });
  }

  /** Follows the call of a program's own command, which only shows by running whether it gives a value. */
  protected emitResult(token: Token, wantsValue: boolean): void {
    const { machine } = this;
    this.emit(token, () => {
      const { result } = machine;
      machine.result = undefined;
      if (!wantsValue) return;
      if (result === undefined) throw new ScriptError(`${excerpt(token.text)} gave no value, but one is needed here`);
      machine.values.push(result);
    });
  }

  private operand(): void {
    const token = this.take();
    const { value } = token;
    if (value !== undefined) {
      this.emit(token, () => this.machine.values.push(value));
    } else if (token.kind === 'symbol' && ['-', '+', '−'].includes(token.text)) {
      this.nested(() => this.operand());
      if (token.text !== '+') this.emitPrimitive(token, NEGATION);
    } else {
      this.term(token);
    }
  }

  private nested(compile: () => void): void {
    const checkDepth = (): void => checkLimit('nesting', ++this.depth);
    withPosition(this.machine.source, () => this.peek().at, checkDepth);
    compile();
    this.depth--;
  }
}
