/** Compiles a KTurtle script into operations for the stack machine, by recursive descent. */
import { excerpt } from '../script-error.js';
import { Compiler, type Token } from '../script/compiler.js';
import type { Primitive } from '../script/primitives.js';
import type { Code, Operation, StackMachine } from '../script/stack-machine.js';
import { roundHalfAway, toNumber } from '../script/values.js';
import { COMPARISON_LEVEL, isTrue, NOT, operatorsOf } from './commands.js';
import { declaredProcedures, type Procedure } from './procedures.js';
import type { KTurtleToken } from './tokens.js';
import { Variables } from './variables.js';

const STRUCTURE_WORDS = ['else', 'to', 'step', 'and', 'or', 'not'];

export class KTurtleCompiler extends Compiler {
  private readonly variables: Variables;
  private readonly procedures: Map<string, Procedure>;
  private openLoops = 0;
  private readonly controls = new Map<string, (token: Token) => void>([
    ['if', (token) => this.condition(token)],
    ['repeat', (token) => this.repeat(token)],
    ['while', (token) => this.while(token)],
    ['for', (token) => this.for(token)],
    ['learn', () => this.learn()],
    ['return', (token) => this.return(token)],
    ['break', (token) => this.openLoops > 0 && this.emit(token, () => this.machine.unwind('loop'))],
    ['exit', (token) => this.emit(token, () => this.machine.unwind())],
  ]);

  constructor(
    machine: StackMachine,
    tokens: readonly KTurtleToken[],
    private readonly commands: ReadonlyMap<string, Primitive>,
    private readonly isClassic: boolean,
  ) {
    super(machine, tokens, operatorsOf(isClassic));
    this.variables = new Variables(isClassic);
    this.procedures = declaredProcedures(tokens, machine.source);
  }

  program(): Code {
    return this.capture(() => {
      while (this.peek().kind !== 'end') this.statement();
    });
  }

  protected term(token: Token): void {
    if (token.kind === 'symbol' && token.text === '(') {
      this.expression();
      this.closeParenthesis(token);
    } else if (token.kind === 'name' && token.text.toLowerCase() === 'not') {
      this.expression(COMPARISON_LEVEL);
      this.emitPrimitive(token, NOT);
    } else if (this.isVariable(token)) {
      this.emit(token, () => this.machine.values.push(this.variables.get(token.text)));
    } else if (token.kind === 'name' && !this.isKeyword(token)) {
      this.call(token, true);
    } else {
      this.failOnUnexpected(token, 'a value');
    }
  }

  private isKeyword({ text }: Token): boolean {
    return this.controls.has(text.toLowerCase()) || STRUCTURE_WORDS.includes(text.toLowerCase());
  }

  /** In the classic dialect, any word that means nothing else is a variable. */
  private isVariable(token: Token): boolean {
    if (token.kind !== 'name') return token.kind === 'variable';
    if (!this.isClassic || this.isKeyword(token) || this.procedures.has(token.text)) return false;
    return this.variables.names.has(token.text) || (!this.commands.has(token.text) && !this.sees('('));
  }

  private statement(): void {
    if (this.sees('=', 1)) return this.assignment();
    const token = this.take();
    if (token.kind !== 'name') this.failOnUnexpected(token, 'a command');
    const control = this.controls.get(token.text.toLowerCase());
    if (control) control(token);
    else this.call(token, false);
  }

  private variableName(): string {
    const token = this.take();
    if (token.kind === 'variable' || (token.kind === 'name' && this.isClassic && !this.isKeyword(token))) {
      this.variables.names.add(token.text);
      return token.text;
    }
    return this.failOnUnexpected(token, this.isClassic ? 'a variable' : 'a variable, which starts with "$"');
  }

  private assignment(): void {
    const [name, token] = [this.variableName(), this.take()];
    this.expression();
    this.emit(token, () => this.variables.set(name, this.machine.pop()));
  }

  private call(token: Token, wantsValue: boolean): void {
    const procedure = this.procedures.get(token.text);
    if (procedure) {
      this.inputs(token, procedure.inputs.length, this.isClassic && this.sees('('));
      this.emit(token, () => this.variables.call(this.machine, procedure));
      return this.emitResult(token, wantsValue);
    }
    const primitive = this.commands.get(token.text.toLowerCase());
    if (!primitive) {
      this.failOnUnknown(token, 'KTurtle', [
        ...this.commands.keys(),
        ...this.controls.keys(),
        ...this.procedures.keys(),
      ]);
    }
    if (wantsValue && !primitive.returnsValue) this.fail(token, `expected a value, but ${token.text} gives none`);
    this.inputs(token, primitive.inputs, false);
    let count = primitive.inputs;
    for (; primitive.range && this.accept(','); count++) this.expression();
    this.emitPrimitive(token, primitive, count);
    if (primitive.returnsValue && !wantsValue) this.emit(token, () => this.machine.pop());
  }

  private inputs(command: Token, count: number, inParentheses: boolean): void {
    const miscount = (): never =>
      this.fail(
        command,
        `${excerpt(command.text)} takes ${count === 1 ? '1 input' : `${count} inputs, with commas between`}`,
      );
    const open = inParentheses ? this.take() : undefined;
    for (let index = 0; index < count; index++) {
      if (index === 0 ? this.endsStatement() && !open : !this.accept(',')) miscount();
      this.expression();
    }
    if (!open) return;
    if (this.sees(',')) miscount();
    this.closeParenthesis(open);
  }

  private endsStatement(): boolean {
    return (this.peek() as KTurtleToken).startsLine || this.sees(']') || this.sees('}');
  }

  private block(): Code {
    const open = this.peek();
    const close = this.accept('[') ? ']' : this.accept('{') ? '}' : undefined;
    if (!close) this.failOnUnexpected(open, this.isClassic ? '"["' : '"{"');
    return this.capture(() => {
      while (!this.accept(close)) {
        if (this.peek().kind === 'end') this.fail(open, `this "${open.text}" is never closed`);
        this.statement();
      }
    });
  }

  private loopBlock(): Code {
    this.openLoops++;
    const body = this.block();
    this.openLoops--;
    return body;
  }

  private condition(token: Token): void {
    this.expression();
    const whenTrue = this.block();
    const alternative = (): Code => (this.sees('if') ? this.capture(() => this.statement()) : this.block());
    const whenFalse = this.accept('else') ? alternative() : [];
    this.emit(token, () => this.machine.enter(isTrue(this.machine.pop()) ? whenTrue : whenFalse));
  }

  private repeat(token: Token): void {
    this.expression();
    const body = this.loopBlock();
    this.emit(token, () => {
      let left = roundHalfAway(toNumber(this.machine.pop()));
      this.machine.loop(body, () => left-- > 0);
    });
  }

  private while(token: Token): void {
    const test = this.capture(() => {
      this.expression();
      this.emit(token, () => isTrue(this.machine.pop()) || this.machine.unwind('loop'));
    });
    const iteration = [...test, ...this.loopBlock()];
    this.emit(token, () => this.machine.loop(iteration, () => true));
  }

  /** As in KTurtle, the end and the step are worked out anew for each iteration, and the counter never passes the end. */
  private for(token: Token): void {
    const { machine, variables } = this;
    const name = this.variableName();
    this.expect('=');
    this.expression();
    this.expect('to');
    const bounds = this.capture(() => {
      this.expression();
      if (this.accept('step')) this.expression();
      else this.emit(token, () => machine.values.push(1));
    });
    const count = (steps: number): Operation => ({
      at: token.at,
      run(): void {
        const [step, end] = [toNumber(machine.pop()), toNumber(machine.pop())];
        const next = toNumber(variables.get(name)) + steps * step;
        if (step < 0 ? next < end : next > end) machine.unwind('loop');
        else variables.locals.set(name, next);
      },
    });
    const iteration = [...this.loopBlock(), ...bounds, count(1)];
    const iterations = { at: token.at, run: (): void => machine.enter(iteration, { again: () => true }) };
    const whole = [...bounds, count(0), iterations];
    this.emit(token, () => {
      variables.locals.set(name, machine.pop());
      machine.enter(whole, { kind: 'loop' });
    });
  }

  private learn(): void {
    const procedure = this.procedures.get(this.take().text) as Procedure;
    while (this.peek().at < procedure.bodyAt) this.take();
    for (const input of procedure.inputs) this.variables.names.add(input);
    const { openLoops } = this;
    this.openLoops = 0;
    procedure.body = this.block();
    this.openLoops = openLoops;
  }

  private return(token: Token): void {
    const hasValue = !this.endsStatement();
    if (hasValue) this.expression();
    this.emit(token, () => this.machine.returnWith(hasValue ? this.machine.pop() : undefined));
  }
}
