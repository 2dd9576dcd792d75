/** Runs compiled KTurtle and Logo. Its stacks are its own, so a deep recursion meets our limit and not Node's. */
import type { Source } from '../options.js';
import { checkLimit, LimitError, ScriptError, withPosition } from '../script-error.js';
import type { Value } from './values.js';

export interface Operation {
  /** The offset in the source that an error is reported at. */
  at: number;
  run(): unknown;
}

export type Code = readonly Operation[];

/**
 * A command that runs code of the program, written as a coroutine. It yields after starting some code, and is resumed
 * with that code's result. What it returns is its own result.
 */
export type Steps = Generator<void, Value | undefined, Value | undefined>;

export interface Scope {
  kind?: 'loop' | 'call';
  /** The tag of a THROW that ends here. The tag `error` also catches the program's mistakes. */
  catches?: string;
  /** Asked at the end of the code: whether to run it once more. */
  again?: () => boolean;
  /** Called however the code is left. */
  leave?: () => unknown;
}

interface Frame {
  code: Code;
  next: number;
  scope: Scope;
  /** The number of values that lay on the stack before. */
  height: number;
  enteredAt: number;
}

const PLAIN: Scope = {};
/** Making an error takes about as long as this many operations. */
const CATCHING_COST = 200;

export class StackMachine {
  readonly values: Value[] = [];
  /** What the call that has just ended returned. */
  result: Value | undefined;
  /** The message of the last mistake that was caught. */
  caughtError: string | undefined;
  /** The offset of what is being run. */
  at = 0;
  private readonly frames: Frame[] = [];
  private operations = 0;

  constructor(readonly source: Source) {}

  run(code: Code): void {
    const runAll = (): void => {
      this.enter(code);
      while (this.frames.length > 0) {
        try {
          this.runFrames();
        } catch (error) {
          if (!(error instanceof ScriptError) || error instanceof LimitError || !this.throwTo('error')) throw error;
          this.spend(CATCHING_COST);
          this.caughtError = error.message;
        }
      }
    };
    withPosition(this.source, () => this.at, runAll);
  }

  private runFrames(): void {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const operation = frame.next < frame.code.length ? frame.code[frame.next++] : undefined;
      this.at = operation ? operation.at : frame.enteredAt;
      this.spend(1);
      if (operation) operation.run();
      else if (frame.scope.again?.()) frame.next = 0;
      else frames.pop()?.scope.leave?.();
    }
  }

  /** Counts work towards the limit that ends an endless loop. */
  spend(operations: number): void {
    checkLimit('operations', (this.operations += operations));
  }

  pop(): Value {
    return this.values.pop() as Value;
  }

  popSeveral(count: number): Value[] {
    return this.values.splice(this.values.length - count);
  }

  /** Runs `code` as soon as the present operation has ended. */
  enter(code: Code, scope: Scope = PLAIN): void {
    checkLimit('the depth of recursion', this.frames.length);
    this.frames.push({ code, next: 0, scope, height: this.values.length, enteredAt: this.at });
  }

  /** Runs `code` for as long as `goesOn` says so, which is asked before each iteration. */
  loop(code: Code, goesOn: () => boolean, leave?: () => unknown): void {
    if (goesOn()) this.enter(code, { kind: 'loop', again: goesOn, leave });
    else leave?.();
  }

  /** Runs a coroutine as soon as the present operation has ended. */
  start(steps: Steps, scope: Scope = PLAIN): void {
    let isDone = false;
    const resume = (): void => {
      const given = this.result;
      this.result = undefined;
      const next = steps.next(given);
      if (next.done) [isDone, this.result] = [true, next.value];
    };
    const leave = (): void => {
      steps.return(undefined);
      scope.leave?.();
    };
    this.enter([{ at: this.at, run: resume }], { kind: scope.kind, again: () => !isDone, leave });
  }

  /** Leaves the innermost code that catches this tag. Says whether there is any. */
  throwTo(tag: string): boolean {
    const catches = ({ scope }: Frame): boolean => scope.catches === tag;
    if (this.frames.findLast(catches) === undefined) return false;
    this.leaveThrough(catches);
    return true;
  }

  /** Leaves the innermost loop or call, or the whole program if there is none. */
  unwind(kind?: Scope['kind']): void {
    this.leaveThrough(({ scope }) => kind !== undefined && scope.kind === kind);
  }

  private leaveThrough(isLast: (frame: Frame) => boolean): void {
    for (let frame = this.frames.pop(); frame; frame = this.frames.pop()) {
      frame.scope.leave?.();
      if (!isLast(frame)) continue;
      while (this.values.length > frame.height) this.values.pop();
      return;
    }
  }

  returnWith(value: Value | undefined): void {
    this.unwind('call');
    this.result = value;
  }
}
