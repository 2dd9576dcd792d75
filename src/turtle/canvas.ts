/** A picture's canvas, and the fit of a program's lines to it. */
import type { Program } from '../language/program.js';
import { parseColour, toHex } from './colour.js';
import { drawProgram } from './interpreter.js';
import { type Box, Segments } from './segments.js';

/** What a program does not say about its picture. All lengths are in pixels. */
export interface Canvas {
  width: number;
  height: number;
  lineWidth: number;
  /** `#rrggbb`. */
  background: string;
  /** The lines are scaled and centred to fit this box exactly. */
  frame: Box;
}

/** A user's wishes for a canvas. `size` is the longer side. */
export interface CanvasOptions {
  size?: number;
  lineWidth?: number;
  background?: string;
}

/** Pixel = offset + turtle units × scale. */
export interface Fit {
  scale: number;
  offsetX: number;
  offsetY: number;
}

const DEFAULT_SIZE = 512;
const MARGIN_SHARE = 0.05;
const LINE_WIDTH_SHARE = 1 / 256;
/** An extent below this is rounding error: the drawing is a straight line. */
const NO_EXTENT = 1e-6;

/** A square white canvas whose frame leaves a margin. */
export function plainCanvas(size: number = DEFAULT_SIZE): Canvas {
  const margin = size * MARGIN_SHARE;
  const frame = { x: margin, y: margin, width: size - 2 * margin, height: size - 2 * margin };
  return { width: size, height: size, lineWidth: Math.max(1, size * LINE_WIDTH_SHARE), background: '#ffffff', frame };
}

/** The width and height that keep a shape's proportions with a longer side of `size`. */
export function sizeToFit(shape: { width: number; height: number }, size: number): { width: number; height: number } {
  const scale = size / Math.max(shape.width, shape.height);
  return { width: Math.max(1, Math.round(shape.width * scale)), height: Math.max(1, Math.round(shape.height * scale)) };
}

/** A turtle's own canvas, or a plain one if it has none, changed as the options ask. */
export function canvasFor(own: Canvas | undefined, options: CanvasOptions = {}): Canvas {
  const { size, lineWidth, background } = options;
  const canvas = own && size !== undefined ? resized(own, size) : (own ?? plainCanvas(size));
  return {
    ...canvas,
    lineWidth: lineWidth ?? canvas.lineWidth,
    background: background === undefined ? canvas.background : toHex(parseColour(background)),
  };
}

function resized(canvas: Canvas, size: number): Canvas {
  const scale = size / Math.max(canvas.width, canvas.height);
  const { x, y, width, height } = canvas.frame;
  return {
    ...sizeToFit(canvas, size),
    lineWidth: canvas.lineWidth * scale,
    background: canvas.background,
    frame: { x: x * scale, y: y * scale, width: width * scale, height: height * scale },
  };
}

/** The uniform scale and the shift that centre `bounds` in `frame`, touching it on two sides. */
export function fitOf(bounds: Box, frame: Box): Fit {
  const scaleX = bounds.width > NO_EXTENT ? frame.width / bounds.width : Infinity;
  const scaleY = bounds.height > NO_EXTENT ? frame.height / bounds.height : Infinity;
  const scale = scaleX === Infinity && scaleY === Infinity ? 1 : Math.min(scaleX, scaleY);
  return {
    scale,
    offsetX: frame.x + frame.width / 2 - (bounds.x + bounds.width / 2) * scale,
    offsetY: frame.y + frame.height / 2 - (bounds.y + bounds.height / 2) * scale,
  };
}

/** The lines fitted to a frame. `into` may be the source itself. */
export function fitSegments(segments: Segments, frame: Box, into: Segments = new Segments()): Segments {
  const { scale, offsetX, offsetY } = fitOf(segments.bounds(), frame);
  const { count, points, colours } = segments;
  into.reserve(count);
  into.count = count;
  if (into !== segments) into.colours.set(colours.subarray(0, count));
  for (let at = 0; at < 4 * count; at += 2) {
    into.points[at] = offsetX + points[at] * scale;
    into.points[at + 1] = offsetY + points[at + 1] * scale;
  }
  return into;
}

/** A program's lines in the canvas's pixels. */
export function linesOn(program: Program, canvas: Canvas): Segments {
  const segments = drawProgram(program);
  return fitSegments(segments, canvas.frame, segments);
}
