/**
 * The genome of a tracing: lines, arcs and jumps in whole degrees and units. Headings are absolute, so a change to one
 * move shifts those after it a little but never turns them.
 */
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { FULL_TURN } from '../../../language/instructions.js';
import { loopPrice, movePrice, turnPrice as priceOfTurn } from '../../../language/numeric/cost.js';

export interface Move {
  /** Of the first chord, from 0 to 359. */
  heading: number;
  /** Of each chord, in units. */
  length: number;
  /** 1 for a straight line. An arc is a loop of several, each turned from the last by `bend` degrees. */
  chords: number;
  bend: number;
  /** Whether an arc's loop turns before it moves. It draws the same, but the turns round it differ. */
  turnsFirst: boolean;
  /** Whether the pen is up. */
  isJump: boolean;
  /** The guide's point that it ends at. Both moves of a two-move jump have the one that they lead to. */
  end: number;
}

/** The turtle between two moves. Its place is in the drawing's pixels. */
export interface Pose {
  x: number;
  y: number;
  heading: number;
  isUp: boolean;
  /** The guide's point that it has reached. */
  at: number;
}

/** Moves that start at a fixed place, so that they can evolve apart from the others. The first and last are drawn. */
export interface Section {
  x: number;
  y: number;
  at: number;
  moves: Move[];
}

/** PEN_UP and PEN_DOWN. */
const LIFT_NODES = 2;

/** Every move is made here, with its fields in one order, which keeps the hot loops fast. */
export function moveOf(
  heading: number,
  length: number,
  end: number,
  isJump: boolean,
  chords: number = 1,
  bend: number = 0,
  turnsFirst: boolean = false,
): Move {
  return { heading: wrapped(heading), length, chords, bend, turnsFirst, isJump, end };
}

export function changed(move: Move, changes: Partial<Move>): Move {
  const { heading = move.heading, length = move.length, end = move.end, turnsFirst = move.turnsFirst } = changes;
  return moveOf(heading, length, end, move.isJump, move.chords, move.bend, turnsFirst);
}

/** From 0 to 359, for a whole angle of no less than -3600. */
export function wrapped(degrees: number): number {
  return ((degrees + 10 * FULL_TURN) | 0) % FULL_TURN;
}

const TURN_PRICES = new Uint8Array(FULL_TURN);

/** The nodes of a turn, from a table: the hot loops ask for it several times for each child. */
export function turnPrice(degrees: number): number {
  const turn = wrapped(degrees);
  return turn === 0 ? 0 : (TURN_PRICES[turn] ||= priceOfTurn(turn));
}

/** From -180 up to 180. */
export function signed(degrees: number): number {
  return degrees - FULL_TURN * Math.floor(degrees / FULL_TURN + 0.5);
}

/** The heading that the turtle must have before a move. */
export function entryHeading({ heading, bend, turnsFirst }: Move): number {
  return turnsFirst ? heading - bend : heading;
}

export function exitHeading({ heading, chords, bend, turnsFirst }: Move): number {
  return wrapped(heading + bend * (turnsFirst ? chords - 1 : chords));
}

export function startOf({ x, y, at, moves }: Section): Pose {
  return { x, y, heading: wrapped(entryHeading(moves[0])), isUp: true, at };
}

export function after(pose: Pose, move: Move, unit: number): Pose {
  let { x, y } = pose;
  for (let chord = 0; chord < move.chords; chord++) {
    const heading = wrapped(move.heading + chord * move.bend);
    x += unit * move.length * DIRECTION_X[heading];
    y += unit * move.length * DIRECTION_Y[heading];
  }
  return { x, y, heading: move.length === 0 ? pose.heading : exitHeading(move), isUp: move.isJump, at: move.end };
}

export function afterAll(pose: Pose, moves: readonly Move[], unit: number, count: number = moves.length): Pose {
  for (let at = 0; at < count; at++) pose = after(pose, moves[at], unit);
  return pose;
}

/** The nodes of a move and of the turn into it. A jump of no length, where only the ink changes, has none. */
export function nodesOf(move: Move, heading: number, isUp: boolean): number {
  if (move.length === 0) return 0;
  const own =
    move.chords > 1 ? loopPrice(move.chords, movePrice(move.length) + turnPrice(move.bend)) : movePrice(move.length);
  return own + turnPrice(entryHeading(move) - heading) + (move.isJump && !isUp ? LIFT_NODES : 0);
}
