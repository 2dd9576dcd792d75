/** Compiles one Logo list into operations for the stack machine, by recursive descent. */
import { excerpt } from '../script-error.js';
import { Compiler, type Operator, type Token } from '../script/compiler.js';
import { ARITHMETIC, byName, type Primitive } from '../script/primitives.js';
import type { Code, StackMachine } from '../script/stack-machine.js';
import type { List, Value } from '../script/values.js';
import { DIFFERS, EQUALS } from './data.js';
import type { Procedure } from './procedures.js';
import { tokensOf } from './words.js';

/** What a list is run for: its effects, the one value that it ends in, or a value from each of its expressions. */
export type Use = 'commands' | 'value' | 'values';

/** Added to the name of a control command, for its form that gives a value. */
export const AS_VALUE = ':value';

const OPERATORS = byName<Operator>({
  '=': { level: 1, primitive: EQUALS },
  '<>': { level: 1, primitive: DIFFERS },
  '<': { level: 1, primitive: ARITHMETIC['<'] },
  '>': { level: 1, primitive: ARITHMETIC['>'] },
  '<=': { level: 1, primitive: ARITHMETIC['<='] },
  '>=': { level: 1, primitive: ARITHMETIC['>='] },
  '+': { level: 2, primitive: ARITHMETIC['+'] },
  '-': { level: 2, primitive: ARITHMETIC['-'] },
  '*': { level: 3, primitive: ARITHMETIC['*'] },
  '/': { level: 3, primitive: ARITHMETIC['/'] },
});

/** What the names in a program mean, while it is compiled and while it runs. */
export interface Environment {
  readonly machine: StackMachine;
  /** The dialect's name, for messages. */
  readonly title: string;
  readonly primitives: ReadonlyMap<string, Primitive>;
  readonly procedures: ReadonlyMap<string, Procedure>;
  get(variable: string): Value;
  call(procedure: Procedure): void;
}

export class LogoCompiler extends Compiler {
  constructor(
    private readonly environment: Environment,
    list: List,
  ) {
    super(environment.machine, tokensOf(list, environment.machine.at), OPERATORS);
  }

  compile(use: Use): Code {
    return this.capture(() => {
      if (use === 'value') {
        while (this.peek().kind === 'name' && this.isCommand(this.peek())) this.statement();
        this.expression();
        if (this.peek().kind !== 'end') this.failOnUnexpected(this.peek(), 'only one value');
      }
      while (this.peek().kind !== 'end') {
        if (use === 'values') this.expression();
        else this.statement();
      }
    });
  }

  protected term(token: Token): void {
    if (token.kind === 'variable') {
      const name = token.text.toLowerCase();
      this.emit(token, () => this.machine.values.push(this.environment.get(name)));
    } else if (token.kind === 'name') {
      this.call(token, true, false);
    } else if (token.text !== '(') {
      this.failOnUnexpected(token, 'a value');
    } else {
      // In (SUM 1 2 3) the parentheses hold a call, and in (SUM 1 2) * 3 or (XCOR + 1) an expression.
      if (this.primitiveOf(this.peek())?.range) this.call(this.take(), true, true);
      else this.expression();
      this.closeParenthesis(token);
    }
  }

  private primitiveOf({ kind, text }: Token, suffix: string = ''): Primitive | undefined {
    const name = text.toLowerCase();
    return kind !== 'name' || this.environment.procedures.has(name)
      ? undefined
      : this.environment.primitives.get(name + suffix);
  }

  private isCommand(token: Token): boolean {
    const procedure = this.environment.procedures.get(token.text.toLowerCase());
    return procedure
      ? !procedure.mayOutput
      : this.primitiveOf(token)?.returnsValue === false && !this.primitiveOf(token, AS_VALUE);
  }

  private statement(): void {
    const open = this.sees('(') ? this.take() : undefined;
    const token = this.take();
    if (token.kind !== 'name') this.failOnUnexpected(token, 'a command');
    this.call(token, false, open !== undefined);
    if (open) this.closeParenthesis(open);
  }

  private call(token: Token, wantsValue: boolean, inParentheses: boolean): void {
    const { environment } = this;
    const procedure = environment.procedures.get(token.text.toLowerCase());
    if (procedure) {
      this.inputs(token, procedure.inputs.length);
      this.emit(token, () => environment.call(procedure));
      return this.emitResult(token, wantsValue);
    }
    const asValue = wantsValue ? this.primitiveOf(token, AS_VALUE) : undefined;
    const primitive = asValue ?? this.primitiveOf(token);
    if (!primitive) {
      this.failOnUnknown(token, environment.title, [
        ...environment.primitives.keys(),
        ...environment.procedures.keys(),
      ]);
    }
    if (wantsValue && !primitive.returnsValue && !asValue)
      this.fail(token, `expected a value, but ${token.text} gives none`);
    const count =
      inParentheses && primitive.range
        ? this.enclosedInputs(token, primitive.range)
        : this.usualInputs(token, primitive);
    this.emitPrimitive(token, primitive, count);
    if (primitive.returnsValue && !wantsValue) this.emit(token, () => this.machine.pop());
  }

  private inputs(command: Token, count: number): void {
    for (let index = 0; index < count; index++) {
      if (this.peek().kind === 'end' || this.sees(')'))
        this.fail(command, `${excerpt(command.text)} needs more inputs`);
      this.expression();
    }
  }

  private usualInputs(command: Token, { inputs, optional }: Primitive): number {
    this.inputs(command, inputs);
    if (!optional || !this.seesValue()) return inputs;
    this.inputs(command, optional);
    return inputs + optional;
  }

  private seesValue(): boolean {
    const token = this.peek(this.sees('(') ? 1 : 0);
    if (token.kind !== 'name') return token.kind === 'value' || token.kind === 'variable' || /^[−(]$/.test(token.text);
    return (
      this.environment.procedures.get(token.text.toLowerCase())?.mayOutput ??
      this.primitiveOf(token)?.returnsValue === true
    );
  }

  private enclosedInputs(command: Token, [fewest, most]: readonly [number, number]): number {
    this.inputs(command, fewest);
    let count = fewest;
    for (; count < most && !this.sees(')') && this.peek().kind !== 'end'; count++) this.expression();
    return count;
  }
}
