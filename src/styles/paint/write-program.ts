/** Writes the tiles' paths as one program. */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { COLOUR_MODULUS, FULL_TURN, modulo, PEN_DOWN, PEN_UP, START_COLOUR } from '../../language/instructions.js';
import { assembleColour, assembleForward, assemblePen, assembleTurn } from '../../language/numeric/assemble.js';
import { type Program, sequence } from '../../language/program.js';
import { atan2, square } from '../../support/portable-math.js';
import { packRgb, parseColour, type Rgb, unpackRgb } from '../../turtle/colour.js';
import { type Box, Segments } from '../../turtle/segments.js';
import type { Drawing } from '../style.js';
import { type Move, type Path, unpackPath } from './path.js';
import { FORWARD_STEPS, turnSteps } from './step-costs.js';
import type { TiledProblem } from './tiled-problem.js';

/** In line widths: a path that starts this far from where it should loses as much as one step gains. */
const MISS_FOR_A_STEP = 0.005;
const FIRST_LEGS = [1, 2, 3, 5, 10, 20, 50, 100];
/** In pixels. A frame cannot be empty, even around a straight line. */
const THINNEST_FRAME = 0.001;

type TurtleState = Pick<Move, 'x' | 'y' | 'heading' | 'colour' | 'draws'>;
type Leg = Pick<Move, 'heading' | 'length' | 'colour' | 'draws'>;

/** Follows the turtle, and writes down its instructions until the steps run out. */
class ProgramWriter {
  readonly parts: Program[] = [];
  readonly lines = new Segments();
  private isFull = false;

  constructor(
    public turtle: TurtleState,
    private readonly unit: number,
    private readonly mostSteps: number,
  ) {}

  write({ heading, length, colour, draws }: Leg): void {
    if (this.isFull) return;
    const { parts, turtle, unit } = this;
    const written = parts.length;
    if (draws !== turtle.draws) parts.push(assemblePen(draws ? PEN_DOWN : PEN_UP));
    if (colour !== turtle.colour) {
      const [from, to] = [unpackRgb(turtle.colour), unpackRgb(colour)];
      parts.push(...assembleColour(to[0] - from[0], to[1] - from[1], to[2] - from[2], 'steps'));
    }
    for (const part of assembleTurn(heading - turtle.heading, 'steps')) parts.push(part);
    for (const part of assembleForward(length, 'steps')) parts.push(part);
    this.isFull = parts.length > this.mostSteps;
    if (this.isFull) {
      parts.length = written;
      return;
    }
    const x = turtle.x + unit * length * DIRECTION_X[heading];
    const y = turtle.y + unit * length * DIRECTION_Y[heading];
    if (draws) this.lines.add(turtle.x, turtle.y, x, y, colour);
    this.turtle = { x, y, heading, colour, draws };
  }
}

export function writeProgram(problem: TiledProblem, paths: readonly Path[]): Drawing {
  const { surface, zoom, canvas, ancestor, mostSteps } = problem;
  const drawn = paths.filter(({ steps }) => steps > 0);
  const { x, y } = drawn.at(0) ?? { x: 0, y: 0 };
  const first = ancestor?.end ?? { x, y, heading: 0, colour: START_COLOUR, draws: true };
  const writer = new ProgramWriter(first, surface.unit, mostSteps);
  for (const path of drawn) {
    const [start, ...moves] = unpackPath(path, surface.unit);
    const isThere = writer.turtle.x === start.x && writer.turtle.y === start.y;
    for (const leg of isThere ? [] : jumpBetween(writer.turtle, start, problem)) writer.write(leg);
    for (const move of moves) writer.write(move);
  }

  const { parts, lines } = writer;
  if (ancestor) {
    const { box } = ancestor;
    lines.add(box.x, box.y, box.x + box.width, box.y + box.height, 0);
  } else if (lines.count === 0) {
    // Nothing was worth its steps, but a program must draw: one stroke that cannot be seen.
    const levels = unpackRgb(parseColour(canvas.background)).map((level) => Math.min(level, COLOUR_MODULUS - 1));
    writer.write({ heading: 0, length: 1, colour: packRgb(...(levels as Rgb)), draws: true });
  }
  const sections = [...(ancestor ? [ancestor.program] : []), ...(parts.length > 0 ? [sequence(parts)] : [])];
  return { program: sequence(sections), canvas: { ...canvas, frame: frameOf(lines.bounds(), zoom) } };
}

function frameOf({ x, y, width, height }: Box, zoom: number): Box {
  const side = (length: number): number => Math.max(zoom * length, THINNEST_FRAME);
  return { x: zoom * x, y: zoom * y, width: side(width), height: side(height) };
}

/** Two moves with the pen up that end all but exactly at `to`. One move in whole degrees and units cannot. */
function jumpBetween(from: TurtleState, to: TurtleState, { surface: { unit, lineWidth } }: TiledProblem): Leg[] {
  const leg = (heading: number, length: number): Leg => ({ heading, length, colour: from.colour, draws: false });
  const stepsForAMiss = square(unit / (MISS_FOR_A_STEP * lineWidth));
  let [least, legs] = [Infinity, [] as Leg[]];
  for (const first of FIRST_LEGS) {
    for (let heading = 0; heading < FULL_TURN; heading++) {
      const dx = (to.x - from.x) / unit - first * DIRECTION_X[heading];
      const dy = (to.y - from.y) / unit - first * DIRECTION_Y[heading];
      const length = Math.round(Math.sqrt(dx * dx + dy * dy));
      const bearing = modulo(Math.round((atan2(dy, dx) * FULL_TURN) / (2 * Math.PI)), FULL_TURN);
      const miss = square(dx - length * DIRECTION_X[bearing]) + square(dy - length * DIRECTION_Y[bearing]);
      const turns = turnSteps(from.heading, heading) + turnSteps(heading, bearing) + turnSteps(bearing, to.heading);
      const moves = FORWARD_STEPS[first] + FORWARD_STEPS[length % 100] + Math.floor(length / 100);
      const cost = turns + moves + stepsForAMiss * miss;
      if (cost < least) [least, legs] = [cost, [leg(heading, first), leg(bearing, length)]];
    }
  }
  return legs;
}
