/** A program with the frame and the pen that put its lines on the target's. */
import type { LineArt } from '../../image/line-art.js';
import type { Program } from '../../language/program.js';
import type { Canvas } from '../../turtle/canvas.js';
import type { Box } from '../../turtle/segments.js';

/** Lengths are in the pixels that the drawing was read in. */
export interface Placed {
  program: Program;
  frame: Box;
  lineWidth: number;
}

type Shape = Pick<LineArt, 'width' | 'height'>;

/** The thinnest line, in pixels. */
const THINNEST = 0.25;
/** A frame with no width would shrink a drawing that has any to a point. */
const NARROWEST = 0.01;

function scaleBetween(from: Shape, to: Shape): number {
  return Math.max(to.width, to.height) / Math.max(from.width, from.height);
}

function scaledBox({ x, y, width, height }: Box, scale: number): Box {
  return { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
}

/** A program as it lies on a canvas, in the pixels of the drawing. */
export function placedOn(program: Program, canvas: Canvas, art: Shape): Placed {
  const scale = scaleBetween(canvas, art);
  return { program, frame: scaledBox(canvas.frame, scale), lineWidth: canvas.lineWidth * scale };
}

/** `canvas` with the frame and the line width of a program that was placed on the drawing. */
export function canvasOfPlaced({ frame, lineWidth }: Placed, canvas: Canvas, art: Shape): Canvas {
  const scale = scaleBetween(art, canvas);
  const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;
  const { x, y, width, height } = scaledBox(frame, scale);
  const side = (pixels: number): number => Math.max(NARROWEST, rounded(pixels));
  return {
    ...canvas,
    frame: { x: rounded(x), y: rounded(y), width: side(width), height: side(height) },
    lineWidth: Math.max(THINNEST, rounded(lineWidth * scale)),
  };
}
