/** What passes between the page and a drawing worker. */
import type { Canvas } from '../../../turtle/canvas.js';

export interface DrawRequest {
  code: string;
  canvas: Canvas;
  /** The picture's longer side, in device pixels. */
  size: number;
  /** How much of the way the turtle has gone, from 0 to 1. */
  share: number;
}

export interface Counts {
  nodes: number;
  steps: number;
  isBlank: boolean;
  /** See `brightnessHistogram`. */
  brightness: Float64Array;
}

/** Why a text cannot be drawn. Lines and columns count from 1. */
export interface Fault {
  reason: string;
  place?: { line: number; column: number };
  /** The legal spelling of an instruction that does not exist, as a change to the text. */
  fix?: { from: number; to: number; text: string };
}

export type DrawResult = { picture: ImageBitmap; counts: Counts } | { fault: Fault };
