/** Counts the steps that a program runs, without running it. */
import { InputError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { withCommas } from '../support/text.js';
import { AMOUNT_OF, Kind, KIND_OF, type Pen, PEN_DOWN, PEN_UP } from './instructions.js';
import { arityOf, opcodeOf, type Program } from './program.js';

/** The most steps that the Evolved Art app runs of a program. */
export const APP_STEPS = 10_000;

export interface Effect {
  steps: number;
  /** The pen's state afterwards. */
  pen: Pen;
}

// A stack of finished subtrees, with two entries each: one for either pen that it may be entered with.
const stepsFrom: number[] = [];
const penFrom: Pen[] = [];

/** Works from the last node to the first, so that a node's children lie on the stack, the first on top. */
function analyse(program: Program): void {
  let top = 0;
  for (let at = program.length - 1; at >= 0; at--) {
    const opcode = opcodeOf(program[at]);
    const kind = KIND_OF[opcode];
    const amount = AMOUNT_OF[opcode];
    const arity = arityOf(program[at]);
    const slot = top - 2 * arity;
    if (kind === Kind.Loop) {
      joinChildren(slot, top);
      if (amount > 1) repeatBody(slot, amount);
    } else if (kind === Kind.Branch) {
      // The second child's entry for the other pen is already in place.
      stepsFrom[slot + amount] = stepsFrom[slot + 2 + amount];
      penFrom[slot + amount] = penFrom[slot + 2 + amount];
    } else {
      stepsFrom[slot] = stepsFrom[slot + 1] = 1;
      penFrom[slot] = kind === Kind.Pen ? (amount as Pen) : PEN_UP;
      penFrom[slot + 1] = kind === Kind.Pen ? (amount as Pen) : PEN_DOWN;
    }
    top = slot + 2;
  }
}

function joinChildren(slot: number, top: number): void {
  let upSteps = 0;
  let downSteps = 0;
  let up: Pen = PEN_UP;
  let down: Pen = PEN_DOWN;
  for (let child = top - 2; child >= slot; child -= 2) {
    upSteps += stepsFrom[child + up];
    up = penFrom[child + up];
    downSteps += stepsFrom[child + down];
    down = penFrom[child + down];
  }
  stepsFrom[slot] = upSteps;
  stepsFrom[slot + 1] = downSteps;
  penFrom[slot] = up;
  penFrom[slot + 1] = down;
}

function repeatBody(slot: number, rounds: number): void {
  const upSteps = stepsFrom[slot];
  const downSteps = stepsFrom[slot + 1];
  const up = penFrom[slot];
  const down = penFrom[slot + 1];
  if (up === PEN_DOWN && down === PEN_UP) {
    // The body flips the pen, so the rounds alternate.
    const odd = rounds % 2 === 1;
    const pairs = (rounds >> 1) * (upSteps + downSteps);
    stepsFrom[slot] = odd ? pairs + upSteps : pairs;
    stepsFrom[slot + 1] = odd ? pairs + downSteps : pairs;
    penFrom[slot] = odd ? PEN_DOWN : PEN_UP;
    penFrom[slot + 1] = odd ? PEN_UP : PEN_DOWN;
  } else {
    // The pen settles in the first round.
    stepsFrom[slot] = upSteps + (rounds - 1) * (up === PEN_UP ? upSteps : downSteps);
    stepsFrom[slot + 1] = downSteps + (rounds - 1) * (down === PEN_UP ? upSteps : downSteps);
  }
}

/** The exact number of terminals that a program executes, found in linear time without running it. */
export function countSteps(program: Program): number {
  analyse(program);
  return stepsFrom[PEN_DOWN];
}

/** What a subtree costs, and what it does to the pen, when it is entered with `pen`. */
export function effectOf(program: Program, pen: Pen): Effect {
  analyse(program);
  return { steps: stepsFrom[pen], pen: penFrom[pen] };
}

/** Refuses a program that would run for too long. `name` says which one in the message. */
export function checkSteps(program: Program, name: string): void {
  const steps = countSteps(program);
  if (steps <= LIMITS.steps) return;
  const count = steps < 1e15 ? withCommas(steps) : 'more than a million billion';
  throw new InputError(`${name} would run ${count} steps; the limit on steps is ${withCommas(LIMITS.steps)}`);
}
