/** The workspace, as Logo calls it: a running program's procedures and variables. */
import { excerpt, ScriptError } from '../script-error.js';
import type { Primitive } from '../script/primitives.js';
import type { Code, StackMachine } from '../script/stack-machine.js';
import type { List, Value } from '../script/values.js';
import { type Environment, LogoCompiler, type Use } from './compiler.js';
import type { Procedure } from './procedures.js';

type Shadowed = [name: string, value: Value | undefined][];

/** Compiling a word takes about as long as this many operations. */
const COMPILING_COST = 20;

/** A running Logo program's names. A procedure sees its callers' variables, as in every Logo. */
export class Workspace implements Environment {
  primitives: ReadonlyMap<string, Primitive> = new Map();
  readonly variables: Map<string, Value | undefined> = new Map();
  /** For each open call, the values that its own variables shadow. */
  private readonly calls: Shadowed[] = [];
  private readonly compiled: Record<Use, WeakMap<List, Code>> = {
    commands: new WeakMap(),
    value: new WeakMap(),
    values: new WeakMap(),
  };

  constructor(
    readonly machine: StackMachine,
    readonly procedures: ReadonlyMap<string, Procedure>,
    readonly title: string,
  ) {}

  /** A list is compiled when it is first run, since only then is it known to be code. */
  codeOf(list: List, use: Use = 'commands'): Code {
    let code = this.compiled[use].get(list);
    if (!code) {
      if (!list.places) this.machine.spend(COMPILING_COST * (list.size + 1));
      code = new LogoCompiler(this, list).compile(use);
      this.compiled[use].set(list, code);
    }
    return code;
  }

  get(name: string): Value {
    const value = this.variables.get(name);
    if (value === undefined) throw new ScriptError(`:${excerpt(name)} has no value yet`);
    return value;
  }

  /** Gives a variable a value until the returned function is called. */
  bind(name: string, value: Value | undefined): () => void {
    const shadowed = this.variables.get(name);
    this.variables.set(name, value);
    return () => void this.variables.set(name, shadowed);
  }

  /** Gives a variable a value until the running procedure ends. */
  makeLocal(name: string, value: Value | undefined): void {
    const shadowed = this.calls.at(-1);
    this.machine.spend(shadowed?.length ?? 0);
    if (!shadowed?.some(([other]) => other === name)) shadowed?.push([name, this.variables.get(name)]);
    this.variables.set(name, value);
  }

  /** Starts a procedure, whose inputs lie on the machine's stack. */
  call({ inputs, body }: Procedure): void {
    this.calls.push([]);
    for (let index = inputs.length - 1; index >= 0; index--) this.makeLocal(inputs[index], this.machine.pop());
    this.machine.enter(this.codeOf(body), this.callScope);
  }

  private readonly callScope = {
    kind: 'call',
    leave: (): void => this.calls.pop()?.forEach(([name, value]) => this.variables.set(name, value)),
  } as const;
}
