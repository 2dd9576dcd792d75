/** A program as a person would describe it: whole numbers where the tree has runs of instructions. */
import {
  AMOUNT_OF,
  COLOUR_MODULUS,
  FULL_TURN,
  Kind,
  KIND_OF,
  opcodeFor,
  type Pen,
  PEN_DOWN,
  PEN_UP,
} from '../instructions.js';
import { arityOf, compound, opcodeOf, type Program, sequence } from '../program.js';
import {
  assembleColour,
  assembleForward,
  assemblePen,
  assembleRepeat,
  assembleTurn,
  type Economy,
} from './assemble.js';

/** Everything that happens between two moves. Its parts do not affect each other, so they have no order. */
export interface Change {
  type: 'change';
  /** Clockwise, from 0 to 359. */
  turn: number;
  /** Levels added, from 0 to 254. */
  red: number;
  green: number;
  blue: number;
  pen: Pen | undefined;
}

export type Action =
  | Change
  | { type: 'move'; distance: number }
  | { type: 'loop'; count: number; body: Outline }
  | { type: 'branch'; whenUp: Outline; whenDown: Outline };

export type Outline = readonly Action[];

export const NO_CHANGE: Change = { type: 'change', turn: 0, red: 0, green: 0, blue: 0, pen: undefined };

/** `first`, and then `second` so many times. */
function combine(first: Change, second: Change, times: number = 1): Change {
  return {
    type: 'change',
    turn: (first.turn + second.turn * times) % FULL_TURN,
    red: (first.red + second.red * times) % COLOUR_MODULUS,
    green: (first.green + second.green * times) % COLOUR_MODULUS,
    blue: (first.blue + second.blue * times) % COLOUR_MODULUS,
    pen: second.pen ?? first.pen,
  };
}

function isIdle({ turn, red, green, blue, pen }: Change): boolean {
  return turn + red + green + blue === 0 && pen === undefined;
}

/** Adds an action to the end of an outline, merging it with what is there and folding a loop that needs none. */
export function append(outline: Action[], action: Action): void {
  const last = outline.at(-1);
  if (action.type === 'change') {
    const merged = last?.type === 'change' ? combine(last, action) : action;
    if (last?.type === 'change') outline.pop();
    if (!isIdle(merged)) outline.push(merged);
  } else if (action.type === 'move') {
    if (last?.type === 'move')
      outline[outline.length - 1] = { type: 'move', distance: last.distance + action.distance };
    else if (action.distance > 0) outline.push(action);
  } else if (action.type === 'loop') {
    appendLoop(outline, action.count, action.body);
  } else if (action.whenUp.length + action.whenDown.length > 0) {
    outline.push(action);
  }
}

function appendLoop(outline: Action[], count: number, body: Outline): void {
  if (count === 0 || body.length === 0) return;
  const only = body.length === 1 ? body[0] : undefined;
  if (count === 1) for (const action of body) append(outline, action);
  else if (only?.type === 'change') append(outline, combine(NO_CHANGE, only, count));
  else if (only?.type === 'move') append(outline, { type: 'move', distance: only.distance * count });
  else if (only?.type === 'loop') outline.push({ type: 'loop', count: count * only.count, body: only.body });
  else outline.push({ type: 'loop', count, body });
}

export function toOutline(program: Program): Outline {
  let at = 0;
  function read(into: Action[]): Action[] {
    const node = program[at++];
    const kind = KIND_OF[opcodeOf(node)];
    const amount = AMOUNT_OF[opcodeOf(node)];
    if (kind === Kind.Loop) {
      const body: Action[] = amount === 1 ? into : [];
      for (let left = arityOf(node); left > 0; left--) read(body);
      if (amount > 1) appendLoop(into, amount, body);
    } else if (kind === Kind.Branch) {
      const branches = [read([]), read([])];
      const [whenUp, whenDown] = amount === PEN_UP ? branches : branches.reverse();
      append(into, { type: 'branch', whenUp, whenDown });
    } else {
      append(into, kind === Kind.Forward ? { type: 'move', distance: amount } : changeOf(kind, amount));
    }
    return into;
  }
  return read([]);
}

function changeOf(kind: number, amount: number): Change {
  return {
    type: 'change',
    turn: kind === Kind.Turn ? (amount + FULL_TURN) % FULL_TURN : 0,
    red: kind === Kind.Red ? amount : 0,
    green: kind === Kind.Green ? amount : 0,
    blue: kind === Kind.Blue ? amount : 0,
    pen: kind === Kind.Pen ? (amount as Pen) : undefined,
  };
}

/** Assembles an outline into a legal tree with few nodes, or with few steps. */
export function fromOutline(outline: Outline, economy: Economy = 'nodes'): Program {
  return expressionFor(outline, PEN_DOWN, economy);
}

/** `pen` is the pen's state on entry: setting it again is how an empty outline does nothing. */
function expressionFor(outline: Outline, pen: Pen, economy: Economy): Program {
  const parts = partsFor(outline, economy);
  return parts.length > 0 ? sequence(parts) : assemblePen(pen);
}

function partsFor(outline: Outline, economy: Economy): Program[] {
  const parts: Program[] = [];
  const add = (more: readonly Program[]): void => {
    for (const part of more) parts.push(part);
  };
  for (const action of outline) {
    if (action.type === 'change') {
      const { pen, red, green, blue, turn } = action;
      if (pen !== undefined) parts.push(assemblePen(pen));
      if (red + green + blue > 0) add(assembleColour(red, green, blue, economy));
      add(assembleTurn(turn, economy));
    } else if (action.type === 'move') {
      add(assembleForward(action.distance, economy));
    } else if (action.type === 'loop') {
      add(assembleRepeat(action.count, partsFor(action.body, economy)));
    } else {
      const whenUp = expressionFor(action.whenUp, PEN_UP, economy);
      parts.push(compound(opcodeFor(Kind.Branch, PEN_UP), [whenUp, expressionFor(action.whenDown, PEN_DOWN, economy)]));
    }
  }
  return parts;
}
