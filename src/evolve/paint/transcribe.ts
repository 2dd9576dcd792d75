/** Writes the tiles' paths as one program. */
import { assembleColour, assembleForward, assemblePen, assembleTurn } from '../../language/assemble.js';
import { COLOUR_MODULUS, FULL_TURN, modulo, PEN_DOWN, PEN_UP, START_COLOUR } from '../../language/instructions.js';
import { type Program, sequence } from '../../language/program.js';
import { fitOf } from '../../turtle/canvas.js';
import { parseColour, unpackRgb } from '../../turtle/colour.js';
import { DIRECTION_X, DIRECTION_Y } from '../../turtle/directions.js';
import { Segments } from '../../turtle/segments.js';
import type { Drawing } from '../style.js';
import { FORWARD_STEPS, turnSteps } from './costs.js';
import { type Move, moveOn, movesTo, type Path, standAt, unpackPath } from './path.js';
import type { PaintProblem } from './problem.js';

/** A path that starts this many pixels from where it should loses as much as one step gains. */
const MISS_FOR_A_STEP = 0.01;
const FIRST_LEGS = [1, 2, 3, 5, 10, 20, 50, 100];
/** A frame cannot be empty, even around a straight line. */
const THINNEST_FRAME = 0.001;

export function transcribe(problem: PaintProblem, paths: readonly Path[]): Drawing {
  const { unit, canvas, mostSteps } = problem;
  const drawn = paths.filter(({ steps }) => steps > 0);
  const parts: Program[] = [];
  const lines = new Segments();
  let turtle = standAt(drawn[0]?.x ?? 0, drawn[0]?.y ?? 0, 0, START_COLOUR);
  const go = (heading: number, length: number, colour: number, draws: boolean): void => {
    const written = parts.length;
    if (draws !== turtle.draws) parts.push(assemblePen(draws ? PEN_DOWN : PEN_UP));
    if (colour !== turtle.colour) {
      const [from, to] = [unpackRgb(turtle.colour), unpackRgb(colour)];
      parts.push(...assembleColour(to[0] - from[0], to[1] - from[1], to[2] - from[2], 'steps'));
    }
    parts.push(...assembleTurn(heading - turtle.heading, 'steps'), ...assembleForward(length, 'steps'));
    const next = moveOn(standAt(turtle.x, turtle.y, heading, colour), unit, heading, length, colour, draws);
    if (parts.length > mostSteps || isFull) {
      isFull = true;
      parts.length = written;
      return;
    }
    if (draws) lines.add(turtle.x, turtle.y, next.x, next.y, colour);
    turtle = next;
  };
  let isFull = false;
  for (const path of drawn) {
    const [start, ...moves] = movesTo(unpackPath(path, unit));
    if (parts.length > 0)
      for (const [heading, length] of legsBetween(turtle, start, unit)) go(heading, length, turtle.colour, false);
    for (const { heading, length, colour, draws } of moves) go(heading, length, colour, draws);
  }
  if (parts.length === 0) {
    const [r, g, b] = unpackRgb(parseColour(canvas.background)).map((level) => Math.min(level, COLOUR_MODULUS - 1));
    go(0, 1, (r << 16) | (g << 8) | b, true);
  }
  const box = lines.bounds();
  const frame = { ...box, width: Math.max(box.width, THINNEST_FRAME), height: Math.max(box.height, THINNEST_FRAME) };
  return { program: sequence(parts), canvas: { ...canvas, frame } };
}

/** Two moves, as headings and lengths, that end all but exactly at `to`. One move in whole degrees cannot. */
function legsBetween(from: Move, to: Move, unit: number): [number, number][] {
  let best = { cost: Infinity, legs: [] as [number, number][] };
  for (const first of FIRST_LEGS) {
    for (let heading = 0; heading < FULL_TURN; heading++) {
      const dx = (to.x - from.x) / unit - first * DIRECTION_X[heading];
      const dy = (to.y - from.y) / unit - first * DIRECTION_Y[heading];
      const length = Math.round(Math.sqrt(dx * dx + dy * dy));
      const bearing = modulo(Math.round((Math.atan2(dy, dx) * 180) / Math.PI), FULL_TURN);
      const miss = ((dx - length * DIRECTION_X[bearing]) ** 2 + (dy - length * DIRECTION_Y[bearing]) ** 2) * unit ** 2;
      const turns = turnSteps(from.heading, heading) + turnSteps(heading, bearing) + turnSteps(bearing, to.heading);
      const cost =
        turns +
        FORWARD_STEPS[first] +
        FORWARD_STEPS[length % 100] +
        Math.floor(length / 100) +
        miss / MISS_FOR_A_STEP ** 2;
      if (cost < best.cost)
        best = {
          cost,
          legs: [
            [heading, first],
            [bearing, length],
          ],
        };
    }
  }
  return best.legs;
}
