/** Chooses the ancestor, a turtle given with `--from`, that a picture is drawn on top of, and finds where it ends. */
import { comparePixels } from '../../fitness/score.js';
import type { Turtle } from '../../formats/turtle.js';
import { grammarOf, obeys } from '../../gp/grammar.js';
import { AMOUNT_OF, FULL_TURN, Kind, KIND_OF, modulo, PEN_DOWN } from '../../language/instructions.js';
import { assembleForward, assemblePen } from '../../language/numeric/assemble.js';
import { opcodeOf, type Program, sequence } from '../../language/program.js';
import { countSteps, effectOf } from '../../language/steps.js';
import { type Pixels, rasterise } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { atan2, cos, sin } from '../../support/portable-math.js';
import { withCommas } from '../../support/text.js';
import { type Canvas, fitOf, linesOn } from '../../turtle/canvas.js';
import { drawProgram } from '../../turtle/interpreter.js';
import type { Box } from '../../turtle/segments.js';
import type { Settings } from '../settings.js';
import { FEWEST_STEPS, stepsLeftAfter } from './limits.js';

/** All lengths are in the surface's pixels. */
export interface Ancestor {
  program: Program;
  /** Its own, as far as the user has not asked for another. */
  canvas: Canvas;
  picture: Pixels;
  /** The pixels in one of its units. */
  unit: number;
  /** Around its lines. */
  box: Box;
  /** The turtle after it. */
  end: { x: number; y: number; heading: number; colour: number; draws: boolean };
}

/** A figure's units can be many line widths long. Its moves are then multiplied by one of these, to make them finer. */
const STRETCHES = [1, 2, 3, 5, 10, 20, 50, 100];

/**
 * The ancestor that is closest to the target among those that leave room. `canvasOf` says where each is drawn,
 * and `longestUnit` how many line widths a unit may have.
 */
export async function chooseAncestor(
  ancestors: readonly Turtle[],
  settings: Settings,
  canvasOf: (turtle: Turtle) => Canvas,
  target: Pixels,
  longestUnit: number,
): Promise<Ancestor> {
  let best: { ancestor: Ancestor; psnr: number } | undefined;
  let fault = '';
  for (const turtle of ancestors) {
    const canvas = canvasOf(turtle);
    const program = withFineUnits(turtle.program, canvas, longestUnit);
    fault = faultOf(program, settings);
    if (fault) continue;
    const ancestor = await placeAncestor(program, canvas);
    const { psnr } = comparePixels(ancestor.picture, target);
    if (!best || psnr > best.psnr) best = { ancestor, psnr };
  }
  if (!best)
    throw new InputError(`--from: ${ancestors.length > 1 ? 'no turtle will do; the last' : 'the turtle'} ${fault}`);
  return best.ancestor;
}

function faultOf(program: Program, settings: Settings): string {
  const { steps, flag } = stepsLeftAfter(settings, program);
  if (steps < FEWEST_STEPS) {
    const size = `takes ${withCommas(countSteps(program))} steps and ${withCommas(program.length)} nodes`;
    return `${size}, which leaves no room to paint on it: raise ${flag}, or go on with its own run by --resume`;
  }
  if (!obeys(program, grammarOf(settings))) return 'uses instructions that are not allowed';
  return drawProgram(program).count === 0 ? 'draws nothing to paint on' : '';
}

function withFineUnits(program: Program, { frame, lineWidth }: Canvas, longestUnit: number): Program {
  const { scale } = fitOf(drawProgram(program).bounds(), frame);
  const stretch = STRETCHES.find((times) => scale / times <= longestUnit * lineWidth) ?? Math.max(...STRETCHES);
  if (stretch === 1) return program;
  const stretched = (node: number): Iterable<number> =>
    KIND_OF[opcodeOf(node)] === Kind.Forward
      ? sequence(assembleForward(stretch * AMOUNT_OF[opcodeOf(node)], 'steps'))
      : [node];
  return Uint16Array.from(Array.from(program).flatMap((node) => [...stretched(node)]));
}

export async function placeAncestor(program: Program, canvas: Canvas): Promise<Ancestor> {
  const lines = linesOn(program, canvas);
  const { scale, offsetX, offsetY } = fitOf(drawProgram(program).bounds(), canvas.frame);
  // One more unit of line shows where the turtle ends, which way it faces and in what colour.
  const { count, points, colours } = drawProgram(sequence([program, assemblePen(PEN_DOWN), ...assembleForward(1)]));
  const [x0, y0, x1, y1] = points.subarray(4 * count - 4, 4 * count);
  const angle = atan2(y1 - y0, x1 - x0);
  const end = {
    x: offsetX + scale * (x1 - cos(angle)),
    y: offsetY + scale * (y1 - sin(angle)),
    heading: modulo(Math.round((angle * FULL_TURN) / (2 * Math.PI)), FULL_TURN),
    colour: colours[count - 1],
    draws: effectOf(program, PEN_DOWN).pen === PEN_DOWN,
  };
  return { program, canvas, picture: await rasterise(lines, canvas), unit: scale, box: lines.bounds(), end };
}
