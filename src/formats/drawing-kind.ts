/** Tells a painting and a pen drawing from a figure, by the program and its lines alone: a turtle names no style. */
import type { Program } from '../language/program.js';
import { countSteps } from '../language/steps.js';
import { hypot } from '../support/portable-math.js';
import type { Canvas } from '../turtle/canvas.js';
import type { Segments } from '../turtle/segments.js';

/** A painting has more colours than this, and a pen drawing no more changes of pen. */
const MOST_PEN_COLOURS = 24;
/** The least ink, as a share of the canvas, of a painting and of a pen drawing. */
const LEAST_PAINT = 0.1;
const LEAST_INK = 0.02;
/** Fewer lines make no tones. */
const FEWEST_LINES = 100;
/** Neither uses loops, but either may be drawn on top of a figure that does. */
const MOST_STEPS_FOR_A_NODE = 1.5;

/** `lines` are the program's, in the canvas's pixels. */
export function kindOf(program: Program, lines: Segments, canvas: Canvas): 'painting' | 'pen drawing' | 'figure' {
  const { count, points, colours } = lines;
  if (count < FEWEST_LINES || countSteps(program) > MOST_STEPS_FOR_A_NODE * program.length) return 'figure';
  let [length, colourRuns] = [0, 0];
  for (let line = 0; line < count; line++) {
    length += hypot(points[4 * line + 2] - points[4 * line], points[4 * line + 3] - points[4 * line + 1]);
    if (colours[line] !== colours[line - 1]) colourRuns++;
  }
  const ink = (length * canvas.lineWidth) / (canvas.width * canvas.height);
  if (colourRuns <= MOST_PEN_COLOURS) return ink >= LEAST_INK ? 'pen drawing' : 'figure';
  return ink >= LEAST_PAINT && new Set(colours.subarray(0, count)).size > MOST_PEN_COLOURS ? 'painting' : 'figure';
}
