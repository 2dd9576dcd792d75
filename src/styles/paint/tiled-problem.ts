/** The type of a set-up painting or pen drawing: its tiles, scale and step budget, which stay fixed for a whole run. */
import type { Problem } from '../style.js';
import type { Ancestor } from './ancestor.js';
import type { Tile } from './tiles.js';

export interface TiledProblem extends Problem {
  /** What the search works on: the canvas at a scale of its own. `unit` is the pixels in one unit of FWD. */
  surface: { lineWidth: number; unit: number };
  /** The canvas's pixels in one of the surface's. */
  zoom: number;
  ancestor?: Ancestor;
  /** In drawing order. */
  tiles: Tile[];
  /** The most steps that may be added, and those left for the tiles' paths after the jumps between tiles. */
  mostSteps: number;
  pathSteps: number;
  /** A step that saves less error than this is not taken, however many are left. */
  leastPrice: number;
}
