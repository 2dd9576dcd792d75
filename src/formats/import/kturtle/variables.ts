/** KTurtle's rules of scope. */
import { excerpt, ScriptError } from '../script-error.js';
import type { StackMachine } from '../script/stack-machine.js';
import type { Value } from '../script/values.js';
import type { Procedure } from './procedures.js';

/** A procedure sees its own variables and the program's, and none of its caller's. */
export class Variables {
  /** Those that the text has given a value so far. In the classic dialect, one may be called `pi` or `dir`. */
  readonly names: Set<string> = new Set();
  private readonly globals = new Map<string, Value>();
  /** Those of the command that is running; outside any, the globals. */
  locals: Map<string, Value> = this.globals;

  constructor(private readonly isClassic: boolean) {}

  get(name: string): Value {
    const value = this.locals.get(name) ?? this.globals.get(name) ?? (this.isClassic ? 0 : undefined);
    if (value === undefined) throw new ScriptError(`$${excerpt(name)} has no value yet`);
    return value;
  }

  set(name: string, value: Value): void {
    // Today's KTurtle assigns to a global even when an input has the same name.
    const isGlobal = this.globals.has(name) && !(this.isClassic && this.locals.has(name));
    (isGlobal ? this.globals : this.locals).set(name, value);
  }

  /** Starts a procedure, whose inputs lie on the machine's stack. */
  call(machine: StackMachine, { inputs, body }: Procedure): void {
    const outer = this.locals;
    this.locals = new Map();
    for (let index = inputs.length - 1; index >= 0; index--) this.locals.set(inputs[index], machine.pop());
    machine.enter(body, { kind: 'call', leave: () => (this.locals = outer) });
  }
}
