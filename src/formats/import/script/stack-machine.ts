/** Runs compiled KTurtle and Logo. Its stacks are its own, so a deep recursion meets our limit and not Node's. */
import type { Source } from '../options.js';
import { checkLimit, withPosition } from '../script-error.js';
import type { Value } from './values.js';

export interface Operation {
  /** The offset in the source that an error is reported at. */
  at: number;
  run(): unknown;
}

export type Code = readonly Operation[];

export interface Scope {
  kind?: 'loop' | 'call';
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

export class StackMachine {
  readonly values: Value[] = [];
  /** What the call that has just ended returned. */
  result: Value | undefined;
  /** The offset of what is being run. */
  at = 0;
  private readonly frames: Frame[] = [];
  private operations = 0;

  constructor(readonly source: Source) {}

  run(code: Code): void {
    const { frames } = this;
    const runAll = (): void => {
      this.enter(code);
      while (frames.length > 0) {
        const frame = frames[frames.length - 1];
        const operation = frame.next < frame.code.length ? frame.code[frame.next++] : undefined;
        this.at = operation ? operation.at : frame.enteredAt;
        this.spend(1);
        if (operation) operation.run();
        else if (frame.scope.again?.()) frame.next = 0;
        else frames.pop()?.scope.leave?.();
      }
    };
    withPosition(this.source, () => this.at, runAll);
  }

  /** Counts work towards the limit that ends an endless loop. */
  spend(operations: number): void {
    checkLimit('operations', (this.operations += operations));
  }

  pop(): Value {
    return this.values.pop() as Value;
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

  /** Leaves the innermost loop or call, or the whole program if there is none. */
  unwind(kind?: Scope['kind']): void {
    for (let frame = this.frames.pop(); frame; frame = this.frames.pop()) {
      frame.scope.leave?.();
      if (kind === undefined || frame.scope.kind !== kind) continue;
      while (this.values.length > frame.height) this.values.pop();
      return;
    }
  }

  returnWith(value: Value | undefined): void {
    this.unwind('call');
    this.result = value;
  }
}
