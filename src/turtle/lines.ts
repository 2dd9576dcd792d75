/** A program's lines as plain objects, for users' code. */
import type { Program } from '../language/program.js';
import { type Canvas, linesOn } from './canvas.js';
import { type Rgb, unpackRgb } from './colour.js';
import { drawProgram } from './interpreter.js';
import type { Segments } from './segments.js';

export interface Line {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  colour: Rgb;
}

export function listLines({ count, points, colours }: Segments): Line[] {
  return Array.from({ length: count }, (_, line) => ({
    x0: points[4 * line],
    y0: points[4 * line + 1],
    x1: points[4 * line + 2],
    y1: points[4 * line + 3],
    colour: unpackRgb(colours[line]),
  }));
}

/** The lines in drawing order, with y growing downwards: in a canvas's pixels, or else in turtle units from 0, 0. */
export function drawLines(program: Program, canvas?: Canvas): Line[] {
  return listLines(canvas ? linesOn(program, canvas) : drawProgram(program));
}
