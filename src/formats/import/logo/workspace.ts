/** The workspace, as Logo calls it: a running program's procedures and variables. */
import { excerpt, ScriptError } from '../script-error.js';
import { applyPrimitive, type Primitive } from '../script/primitives.js';
import type { Code, Scope, StackMachine, Steps } from '../script/stack-machine.js';
import { List, toText, toWord, type Value } from '../script/values.js';
import { type Environment, LogoCompiler, type Use } from './compiler.js';
import type { Procedure } from './procedures.js';

type Shadowed = [name: string, value: Value | undefined][];

/** What the `?` of a template stand for. */
export interface Slots {
  values: readonly Value[];
  /** Counted from 1, among the lists in `data` that are being walked. */
  position?: number;
  data?: readonly Value[];
}

/** Compiling a word takes about as long as this many operations. */
const COMPILING_COST = 20;

export function nameOf(value: Value): string {
  return toWord(value).toLowerCase();
}

/** The result of running `code`, where there must be one. */
export function neededFrom(code: Value, result: Value | undefined): Value {
  if (result === undefined) throw new ScriptError(`${excerpt(toText(code))} gave no value, but one is needed here`);
  return result;
}

function emptyCaches(): Record<Use, WeakMap<List, Code>> {
  return { commands: new WeakMap(), result: new WeakMap(), values: new WeakMap() };
}

/** A procedure sees its callers' variables, as in every Logo. */
export class Workspace implements Environment {
  primitives: ReadonlyMap<string, Primitive> = new Map();
  readonly procedures: Map<string, Procedure> = new Map();
  readonly variables: Map<string, Value | undefined> = new Map();
  /** The procedures that have been called so far. */
  readonly used: Set<Procedure> = new Set();
  slots: Slots | undefined;
  /** For each open call, the values that its own variables shadow. */
  private readonly calls: Shadowed[] = [];
  private compiled = emptyCaches();
  private readonly rests = new WeakMap<List, List>();

  constructor(
    readonly machine: StackMachine,
    readonly title: string,
  ) {}

  define(name: string, procedure: Procedure): void {
    const old = this.procedures.get(name);
    // Code that is running already holds the old one, and so sees the change.
    this.procedures.set(name, Object.assign(old ?? {}, procedure));
    if (old || this.primitives.has(name)) this.compiled = emptyCaches();
  }

  copy(name: string, original: string): void {
    const [procedure, primitive] = [this.procedures.get(original), this.primitives.get(original)];
    if (procedure) this.define(name, procedure);
    else if (primitive) this.primitives = new Map([...this.primitives, [name, primitive]]);
    else throw new ScriptError(`there is no procedure ${excerpt(original)}`);
    this.machine.spend(this.primitives.size);
  }

  /** A list is compiled when it is first run, since only then is it known to be code. */
  codeOf(list: List, use: Use = 'commands'): Code {
    let code = this.compiled[use].get(list);
    if (!code) {
      this.machine.spend(list.places ? list.items.length : COMPILING_COST * (list.size + 1));
      code = new LogoCompiler(this, list).compile(use);
      this.compiled[use].set(list, code);
    }
    return code;
  }

  /** A list without its first item: the same one each time, so that it is compiled once. */
  restOf(list: List): List {
    if (!this.rests.has(list)) this.rests.set(list, list.slice(1));
    return this.rests.get(list) as List;
  }

  /** Starts a list, or a single word, which leaves any value that it ends in as the machine's result. */
  run(code: Value, scope?: Scope): void {
    this.machine.enter(this.codeOf(code instanceof List ? code : new List([code]), 'result'), scope);
  }

  *valueOf(code: Value): Generator<void, Value, Value | undefined> {
    return neededFrom(code, yield this.run(code));
  }

  has(name: string): boolean {
    return this.variables.get(name) !== undefined;
  }

  get(name: string): Value {
    const value = this.variables.get(name);
    if (value === undefined) throw new ScriptError(`:${excerpt(name)} has no value yet`);
    return value;
  }

  set(name: string, value: Value): void {
    this.variables.set(name, value);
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

  callByName(name: string, inputs: readonly Value[]): void {
    const [procedure, primitive] = [this.procedures.get(name), this.primitives.get(name)];
    if (procedure) return this.callWith(procedure, inputs, name);
    if (!primitive) throw new ScriptError(`${excerpt(name)} is not a command of ${this.title} or of this program`);
    checkCount(name, inputs.length, ...(primitive.range ?? [primitive.inputs, primitive.inputs]));
    const result = applyPrimitive(this.machine, primitive, [...inputs]);
    if (primitive.returnsValue) this.machine.result = result;
  }

  callWith(procedure: Procedure, inputs: readonly Value[], name: string): void {
    const { required, optional, rest, isMacro } = procedure;
    checkCount(name, inputs.length, required.length, rest ? Infinity : required.length + optional.length);
    this.used.add(procedure);
    if (isMacro) this.machine.start(this.expand(procedure, inputs));
    else this.enter(procedure, inputs);
  }

  private enter({ required, optional, rest, body }: Procedure, inputs: readonly Value[]): void {
    this.calls.push([]);
    required.forEach((name, at) => this.makeLocal(name, inputs[at]));
    if (rest) this.makeLocal(rest, new List(inputs.slice(required.length + optional.length)));
    if (optional.length === 0) return this.machine.enter(this.codeOf(body), this.callScope);
    this.machine.start(this.withOptional(optional, inputs.slice(required.length), body), this.callScope);
  }

  private *withOptional(optional: Procedure['optional'], inputs: readonly Value[], body: List): Steps {
    for (const [at, { name, otherwise }] of optional.entries()) {
      this.makeLocal(name, inputs.at(at) ?? (yield* this.valueOf(otherwise)));
    }
    return yield this.machine.enter(this.codeOf(body));
  }

  private *expand(macro: Procedure, inputs: readonly Value[]): Steps {
    return yield this.run(neededFrom('a macro', yield this.enter(macro, inputs)));
  }

  private readonly callScope = {
    kind: 'call',
    leave: (): void => this.calls.pop()?.forEach(([name, value]) => this.variables.set(name, value)),
  } as const;
}

function checkCount(name: string, count: number, fewest: number, most: number): void {
  if (count < fewest) throw new ScriptError(`${excerpt(name)} needs more inputs`);
  if (count > most) throw new ScriptError(`${excerpt(name)} has too many inputs`);
}
