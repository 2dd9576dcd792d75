/** Estimates the canvas that a line drawing was drawn on. */
import type { Pixels } from '../render/pixels.js';
import { type Canvas, canvasFor, type CanvasOptions } from '../turtle/canvas.js';
import { toHex } from '../turtle/colour.js';
import { type Reading, readSkeleton } from './skeleton.js';

type Overrides = Pick<CanvasOptions, 'lineWidth' | 'background'>;

/** The thinnest line, and the narrowest frame, in pixels. A frame with no width would shrink a drawing to a point. */
const THINNEST = 0.25;

/**
 * The canvas on which a program would look like this line drawing: its size, its paper, its line width, and as the
 * frame the box round its centre lines. `name` says which image in the error for a blank one.
 */
export function estimateCanvas(target: Pixels, overrides: Overrides = {}, name: string = 'the target'): Canvas {
  return canvasOfReading(readSkeleton(target, name), target, target, overrides);
}

/** The same, for a drawing that was read from an `image` of another size than the canvas's `shape`. */
export function canvasOfReading(
  { paper, frame, lineWidth }: Reading,
  image: { width: number; height: number },
  shape: { width: number; height: number },
  overrides: Overrides,
): Canvas {
  const [across, down] = [shape.width / image.width, shape.height / image.height];
  const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;
  const [width, height] = [Math.max(THINNEST, frame.width * across), Math.max(THINNEST, frame.height * down)];
  const estimate = {
    width: shape.width,
    height: shape.height,
    lineWidth: rounded(Math.max(THINNEST, (lineWidth * (across + down)) / 2)),
    background: toHex(paper),
    frame: {
      x: rounded((frame.x + frame.width / 2) * across - width / 2),
      y: rounded((frame.y + frame.height / 2) * down - height / 2),
      width: rounded(width),
      height: rounded(height),
    },
  };
  return canvasFor(estimate, { lineWidth: overrides.lineWidth, background: overrides.background });
}
