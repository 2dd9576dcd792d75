/** A turtle's lines on its canvas, as every kind of picture starts from them. */
import { loopToSteps } from '../language/loop-steps.js';
import { checkCount } from '../render/check-count.js';
import { LIMITS } from '../support/limits.js';
import { type Canvas, canvasFor, type CanvasOptions, linesOn } from '../turtle/canvas.js';
import { isTransparent, TRANSPARENT } from '../turtle/colour.js';
import type { Segments } from '../turtle/segments.js';
import type { Turtle } from './turtle.js';

export interface SceneOptions extends CanvasOptions {
  /** Runs the program again and again until it has taken this many steps. */
  loopSteps?: number;
}

export interface Scene {
  /** In the canvas's pixels. */
  lines: Segments;
  canvas: Canvas;
  turtle: Turtle;
  /** What the picture leaves out, in one line each. Whatever draws it may add more. */
  warnings: string[];
}

/** On the turtle's own canvas, unless the options change that. */
export function sceneOf(turtle: Turtle, options: SceneOptions): Scene {
  const { size, loopSteps } = options;
  checkCount('size', size, LIMITS.canvasSide);
  checkCount('loopSteps', loopSteps, LIMITS.steps);
  const canvas =
    options.background !== undefined && isTransparent(options.background)
      ? { ...canvasFor(turtle.canvas, { ...options, background: undefined }), background: TRANSPARENT }
      : canvasFor(turtle.canvas, options);
  const lines = linesOn(loopSteps === undefined ? turtle.program : loopToSteps(turtle.program, loopSteps), canvas);
  const warnings = lines.count === 0 ? ['the program draws nothing, so the picture is blank'] : [];
  return { lines, canvas, turtle, warnings };
}
