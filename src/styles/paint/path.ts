/** A turtle's path: as linked moves while it is searched, and packed into numbers for jobs and checkpoints. */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { colourSteps, FORWARD_STEPS, turnSteps } from './step-costs.js';

/** A turn, a change of colour and of the pen, and a move forward; and the turtle as it stands after them. */
export class Move {
  /** Of the whole path up to here. */
  steps = 0;
  depth = 0;
  /** Whether it goes on from the last stroke in the same colour. */
  joined = false;
  /** In a beam: its score (lower is better), its rank in the stage that made it, and the stages since then. */
  score = Infinity;
  rank = 0;
  age = 0;

  constructor(
    readonly previous: Move | undefined,
    /** In pixels. */
    readonly x: number,
    readonly y: number,
    readonly heading: number,
    /** In units. */
    readonly length: number,
    readonly colour: number,
    readonly draws: boolean,
  ) {
    if (!previous) return;
    const changes = turnSteps(previous.heading, heading) + colourSteps(previous.colour, colour);
    this.steps = previous.steps + changes + Number(draws !== previous.draws) + FORWARD_STEPS[length];
    this.depth = previous.depth + 1;
    this.joined = previous.draws && previous.length > 0 && colour === previous.colour;
  }
}

/** The turtle before its first move. */
export function startAt(x: number, y: number, heading: number, colour: number): Move {
  return new Move(undefined, x, y, heading, 0, colour, true);
}

export function moveOn(
  from: Move,
  unit: number,
  heading: number,
  length: number,
  colour: number,
  draws: boolean,
): Move {
  const [x, y] = [from.x + unit * length * DIRECTION_X[heading], from.y + unit * length * DIRECTION_Y[heading]];
  return new Move(from, x, y, heading, length, colour, draws);
}

/** The moves that lead to `last`, beginning with the turtle's start. */
function movesTo(last: Move): Move[] {
  const moves: Move[] = [];
  for (let move: Move | undefined = last; move; move = move.previous) moves.push(move);
  return moves.reverse();
}

/** Moves as plain data. They begin and end with a stroke, and the turtle is ready for the first. */
export interface Path {
  /** The start, in pixels. */
  x: number;
  y: number;
  /** Two numbers for each move: the length, heading and pen as bit fields, and the colour. */
  moves: Uint32Array;
  steps: number;
}

export const NO_PATH: Path = { x: 0, y: 0, moves: new Uint32Array(), steps: 0 };

export function packPath(last: Move): Path {
  const all = movesTo(last);
  const isStroke = (move: Move): boolean => move.draws && move.length > 0;
  const first = all.findIndex(isStroke);
  if (first < 0) return NO_PATH;
  const kept = all.slice(first, all.findLastIndex(isStroke) + 1);
  const moves = new Uint32Array(2 * kept.length);
  kept.forEach(({ length, heading, draws, colour }, index) => {
    moves[2 * index] = (length << 10) | (heading << 1) | Number(draws);
    moves[2 * index + 1] = colour;
  });
  const steps = kept[kept.length - 1].steps - kept[0].steps + FORWARD_STEPS[kept[0].length];
  return { x: all[first - 1].x, y: all[first - 1].y, moves, steps };
}

/** All the moves of a path, beginning with the turtle's start; none if it is empty. */
export function unpackPath({ x, y, moves }: Path, unit: number): Move[] {
  if (moves.length === 0) return [];
  const headingAt = (at: number): number => (moves[at] >> 1) & 511;
  const all = [startAt(x, y, headingAt(0), moves[1])];
  for (let at = 0; at < moves.length; at += 2) {
    all.push(moveOn(all[at / 2], unit, headingAt(at), moves[at] >> 10, moves[at + 1], (moves[at] & 1) === 1));
  }
  return all;
}
