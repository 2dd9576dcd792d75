import type { Program } from '../language/program.js';
import type { Pixels } from '../render/pixels.js';
import type { Canvas } from '../turtle/canvas.js';

/**
 * A program's error: lower is better, and `Infinity` is for a program that draws nothing. The same program must
 * always get the same error. A measure may own buffers, so one call ends before the next begins.
 */
export type Measure = (program: Program) => number | Promise<number>;

/** What a measure is made for. The target, if there is one, has the canvas's size. */
export interface MeasureContext {
  canvas: Canvas;
  target?: Pixels;
}
