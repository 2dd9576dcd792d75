/** Runs a compiled program, and gives the lines that it draws. */
import { DIRECTION_X, DIRECTION_Y } from '../language/directions.js';
import { FULL_TURN, PEN_DOWN, START_COLOUR } from '../language/instructions.js';
import type { Program } from '../language/program.js';
import { checkSteps, countSteps } from '../language/steps.js';
import { LIMITS } from '../support/limits.js';
import {
  addColours,
  Compiler,
  END_ITERATION,
  ENTER_LOOP,
  JUMP_IF_PEN,
  KEEP_PEN,
  lanesToRgb,
  STEP,
  WIDTH,
} from './compile.js';
import { Segments } from './segments.js';

/** A loop has come round when it is this close to where it began: far above rounding, far below any real gap. */
const SAME_PLACE = 1e-7;
/** Above this, `mostLines` may be mostly branches that are never taken, and the step count is the better bound. */
const GENEROUS_BUFFER = 1 << 16;
const LOOP_FIELDS = 4;

/** Runs programs into one reused buffer. */
export class Interpreter {
  readonly segments: Segments = new Segments();
  private readonly compiler: Compiler;
  /** For each open loop: rounds left, rounds in all, and the colour and the heading with the pen that it began with. */
  private readonly loops = new Int32Array(LOOP_FIELDS * (LIMITS.nesting + 1));
  private readonly loopOrigins = new Float64Array(2 * (LIMITS.nesting + 1));

  /**
   * With `skipRetracing`, a loop that brings the turtle back to the state it began in skips the whole cycles that are
   * left. They would only draw the same lines again, so a search need not pay for them. Nor need one that judges
   * shape alone pay for colours: without them, all lines have the first.
   */
  constructor(
    private readonly skipRetracing: boolean = false,
    withColours: boolean = true,
  ) {
    this.compiler = new Compiler(withColours);
  }

  /** The lines of a program that is within the limits. They last until the next call. */
  run(program: Program): Segments {
    const { compiler, segments } = this;
    compiler.compile(program, PEN_DOWN);
    const { mostLines } = compiler;
    segments.count = 0;
    segments.reserve(mostLines > GENEROUS_BUFFER ? Math.min(mostLines, countSteps(program)) : mostLines);
    segments.count = this.execute(compiler.code, compiler.length, segments.points, segments.colours);
    return segments;
  }

  private execute(code: Int32Array, length: number, points: Float64Array, colours: Uint32Array): number {
    const { loops, loopOrigins, skipRetracing } = this;
    let x = 0;
    let y = 0;
    let heading = 0;
    let pen: number = PEN_DOWN;
    let colour = START_COLOUR; // Blue alone, so it is the same in lanes.
    let count = 0;
    let depth = -1;
    for (let at = 0; at < length;) {
      const type = code[at];
      if (type === STEP) {
        heading += code[at + 1];
        if (heading >= FULL_TURN) heading -= FULL_TURN;
        colour = addColours(colour, code[at + 2]);
        if (code[at + 3] !== KEEP_PEN) pen = code[at + 3];
        const distance = code[at + 4];
        const nextX = x + distance * DIRECTION_X[heading];
        const nextY = y + distance * DIRECTION_Y[heading];
        if (distance > 0 && pen === PEN_DOWN) {
          points[4 * count] = x;
          points[4 * count + 1] = y;
          points[4 * count + 2] = nextX;
          points[4 * count + 3] = nextY;
          colours[count++] = lanesToRgb(colour);
        }
        x = nextX;
        y = nextY;
        at += WIDTH;
      } else if (type === END_ITERATION) {
        const loop = LOOP_FIELDS * depth;
        let left = loops[loop] - 1;
        const cameRound =
          skipRetracing &&
          loops[loop + 3] === 2 * heading + pen &&
          loops[loop + 2] === colour &&
          Math.abs(x - loopOrigins[2 * depth]) + Math.abs(y - loopOrigins[2 * depth + 1]) < SAME_PLACE;
        if (cameRound) left %= loops[loop + 1] - left;
        loops[loop] = left;
        if (left === 0) depth--;
        at = left === 0 ? at + WIDTH : code[at + 1];
      } else if (type === ENTER_LOOP) {
        const loop = LOOP_FIELDS * ++depth;
        loops[loop] = loops[loop + 1] = code[at + 1];
        loops[loop + 2] = colour;
        loops[loop + 3] = 2 * heading + pen;
        loopOrigins[2 * depth] = x;
        loopOrigins[2 * depth + 1] = y;
        at += WIDTH;
      } else {
        at = type === JUMP_IF_PEN && code[at + 2] !== pen ? at + WIDTH : code[at + 1];
      }
    }
    return count;
  }
}

/** The lines that a program draws, in turtle units, in a buffer of their own. Refuses a program that runs too long. */
export function drawProgram(program: Program): Segments {
  checkSteps(program, 'the program');
  return new Interpreter().run(program);
}
