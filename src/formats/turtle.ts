/** A turtle: a program with its identity and its canvas. */
import type { Program } from '../language/program.js';
import type { Canvas } from '../turtle/canvas.js';

/** How close a picture is to its target, as sharp and pixelmatch measure it. */
export interface Score {
  /** The share of pixels that differ visibly, from 0 to 1. */
  mismatch: number;
  /** Peak signal-to-noise ratio over RGB, in decibels. */
  psnr: number;
}

/** A program with its identity. A bare `.tcode` file gives the program alone. */
export interface Turtle {
  program: Program;
  id?: string;
  name?: string;
  author?: string;
  /** An ISO 8601 time. */
  created?: string;
  /** The parents' ids. */
  parents?: string[];
  canvas?: Canvas;
  score?: Score;
  /** Another program's XML around the code, kept so that writing the turtle loses none of it. */
  envelope?: Envelope;
}

export interface Envelope {
  /** Everything before the `code` element, that element's own tags, and everything after it. */
  before: string;
  openCode: string;
  closeCode: string;
  after: string;
}
