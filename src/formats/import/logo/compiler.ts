/** Compiles one Logo list into operations for the stack machine, by recursive descent. */
import { SourceError } from '../../../support/errors.js';
import { excerpt } from '../script-error.js';
import { Compiler, type Operator, type Token } from '../script/compiler.js';
import { ARITHMETIC, byName, type Primitive } from '../script/primitives.js';
import type { Code, StackMachine } from '../script/stack-machine.js';
import type { List, Value } from '../script/values.js';
import { DIFFERS, EQUALS } from './data.js';
import { REMAINDER } from './numbers.js';
import type { Procedure } from './procedures.js';
import { tokensOf } from './words.js';

/** What a list is run for: its effects, those and any value that it ends in, or a value from each of its expressions. */
export type Use = 'commands' | 'result' | 'values';
/** What becomes of a call's value: there must be one, any is dropped, or any is left as the machine's result. */
type Wanted = 'value' | 'none' | 'result';

/** A failed attempt counts as work: it seeks the nearest known word, and scans the text for its line number. */
const FAILURE_COST = 5000;
const LETTERS_SCANNED_PER_OPERATION = 32;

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
  '%': { level: 3, primitive: REMAINDER },
  '^': { level: 4, primitive: ARITHMETIC['^'] },
});

/** What the names in a program mean, while it is compiled and while it runs. */
export interface Environment {
  readonly machine: StackMachine;
  /** The dialect's name, for messages. */
  readonly title: string;
  readonly primitives: ReadonlyMap<string, Primitive>;
  readonly procedures: ReadonlyMap<string, Procedure>;
  has(variable: string): boolean;
  get(variable: string): Value;
  set(variable: string, value: Value): void;
  callWith(procedure: Procedure, inputs: readonly Value[], name: string): void;
}

export class LogoCompiler extends Compiler {
  constructor(
    private readonly environment: Environment,
    list: List,
  ) {
    super(environment.machine, tokensOf(list, environment.machine.at), OPERATORS);
  }

  /**
   * Logo reads each statement only when it gets there. So one that does not compile is put off until then: it may never
   * be reached, or the statements before it may define its words. `isDue` says that the first one's turn has come.
   */
  compile(use: Use, isDue: boolean = false): Code {
    const first = this.bookmark();
    return this.capture(() => {
      while (this.peek().kind !== 'end') {
        const [start, token] = [this.bookmark(), this.peek()];
        try {
          if (use === 'values') this.expression();
          else this.statement(use);
        } catch (error) {
          if (!(error instanceof SourceError) || (isDue && start.index === first.index)) throw error;
          this.machine.spend(FAILURE_COST + token.at / LETTERS_SCANNED_PER_OPERATION);
          this.rewind(start);
          let rest: Code | undefined;
          return this.emit(token, () => this.machine.enter((rest ??= this.compileFrom(start.index, use))));
        }
      }
    });
  }

  private compileFrom(index: number, use: Use): Code {
    this.rewind({ index, depth: 0, code: [], codeLength: 0 });
    return this.compile(use, true);
  }

  protected term(token: Token): void {
    const name = token.text.toLowerCase();
    // A variable's bare name gives its value, if no command has that name.
    if (token.kind === 'variable' || (token.kind === 'name' && !this.isCallable(name) && this.environment.has(name))) {
      this.emit(token, () => this.machine.values.push(this.environment.get(name)));
    } else if (token.kind === 'name') {
      this.call(token, 'value', false);
    } else if (token.text !== '(') {
      this.failOnUnexpected(token, 'a value');
    } else {
      // In (SUM 1 2 3) the parentheses hold a call, and in (SUM 1 2) * 3, (XCOR + 1) or (? + 1) an expression.
      const holdsCall = this.takesMoreOrFewer(this.peek()) && !this.operator(1);
      if (holdsCall) this.call(this.take(), 'value', true);
      else this.expression();
      this.closeParenthesis(token);
    }
  }

  private isCallable(name: string): boolean {
    return this.environment.procedures.has(name) || this.environment.primitives.has(name);
  }

  private procedureOf({ kind, text }: Token): Procedure | undefined {
    return kind === 'name' ? this.environment.procedures.get(text.toLowerCase()) : undefined;
  }

  private primitiveOf(token: Token): Primitive | undefined {
    const isOwn = token.kind !== 'name' || this.procedureOf(token);
    return isOwn ? undefined : this.environment.primitives.get(token.text.toLowerCase());
  }

  private takesMoreOrFewer(token: Token): boolean {
    const procedure = this.procedureOf(token);
    return procedure ? procedure.optional.length > 0 || !!procedure.rest : !!this.primitiveOf(token)?.range;
  }

  private statement(use: Use): void {
    const first = this.peek();
    if (use === 'result' && this.seesExpression()) {
      this.expression();
      const isLast = this.peek().kind === 'end';
      if (!isLast && first.kind !== 'name' && first.text !== '(') this.failOnUnexpected(first, 'a command');
      return this.emit(first, isLast ? () => (this.machine.result = this.machine.pop()) : () => this.machine.pop());
    }
    const open = this.sees('(') ? this.take() : undefined;
    const token = this.take();
    if (token.kind !== 'name') this.failOnUnexpected(token, 'a command');
    this.call(token, use === 'result' ? 'result' : 'none', open !== undefined);
    if (open) this.closeParenthesis(open);
  }

  /** Whether what comes next surely has a value. A call of a procedure shows that only by running. */
  private seesExpression(): boolean {
    const opens = this.sees('(');
    const token = this.peek(opens ? 1 : 0);
    if (token.kind !== 'name' || this.operator(opens ? 2 : 1)) return true;
    const procedure = this.procedureOf(token);
    if (procedure) return opens && procedure.mayOutput && this.operator(this.pastParentheses()) !== undefined;
    return this.primitiveOf(token)?.returnsValue ?? this.environment.has(token.text.toLowerCase());
  }

  /** How far ahead the token is that follows the parentheses which open here. */
  private pastParentheses(): number {
    let ahead = 1;
    for (let open = 1; open > 0 && this.peek(ahead).kind !== 'end'; ahead++) {
      open += Number(this.sees('(', ahead)) - Number(this.sees(')', ahead));
    }
    return ahead;
  }

  private call(token: Token, wanted: Wanted, inParentheses: boolean): void {
    const { environment, machine } = this;
    const procedure = this.procedureOf(token);
    if (procedure) {
      const count = inParentheses
        ? this.enclosedInputs(token, [0, Infinity])
        : this.inputs(token, procedure.usualInputs);
      this.emit(token, () => environment.callWith(procedure, machine.popSeveral(count), token.text));
      return this.finishCall(token, wanted);
    }
    const primitive = this.primitiveOf(token) ?? this.setterOf(token);
    if (primitive.unavailable) this.fail(token, primitive.unavailable);
    if (wanted === 'value' && !primitive.returnsValue && !primitive.mayReturnValue) {
      this.fail(token, `expected a value, but ${token.text} gives none`);
    }
    const { range } = primitive;
    const count = inParentheses && range ? this.enclosedInputs(token, range) : this.usualInputs(token, primitive);
    this.emitPrimitive(token, primitive, count);
    if (primitive.mayReturnValue) this.finishCall(token, wanted);
    else if (primitive.returnsValue && wanted !== 'value') this.emit(token, () => machine.pop());
  }

  private finishCall(token: Token, wanted: Wanted): void {
    const isLast = this.peek(this.sees(')') ? 1 : 0).kind === 'end';
    if (wanted !== 'result' || !isLast) this.emitResult(token, wanted === 'value');
  }

  /** SETSIZE gives a value to the variable SIZE, if there is one. */
  private setterOf(token: Token): Primitive {
    const { environment } = this;
    const name = /^set(.+)/.exec(token.text.toLowerCase())?.[1];
    if (name === undefined || !environment.has(name)) {
      this.failOnUnknown(token, environment.title, [
        ...environment.primitives.keys(),
        ...environment.procedures.keys(),
      ]);
    }
    return { inputs: 1, returnsValue: false, isConstantTime: true, run: ([value]) => environment.set(name, value) };
  }

  private inputs(command: Token, count: number): number {
    for (let index = 0; index < count; index++) {
      if (this.peek().kind === 'end' || this.sees(')'))
        this.fail(command, `${excerpt(command.text)} needs more inputs`);
      this.expression();
    }
    return count;
  }

  private usualInputs(command: Token, { inputs, optional }: Primitive): number {
    return this.inputs(command, inputs) + (optional && this.seesValue() ? this.inputs(command, optional) : 0);
  }

  private seesValue(): boolean {
    const token = this.peek(this.sees('(') ? 1 : 0);
    if (token.kind !== 'name') return token.kind === 'value' || token.kind === 'variable' || /^[−(]$/.test(token.text);
    const primitive = this.primitiveOf(token);
    return this.procedureOf(token)?.mayOutput ?? (primitive?.returnsValue === true && !primitive.unavailable);
  }

  private enclosedInputs(command: Token, [fewest, most]: readonly [number, number]): number {
    let count = this.inputs(command, fewest);
    for (; count < most && !this.sees(')') && this.peek().kind !== 'end'; count++) this.expression();
    return count;
  }
}
