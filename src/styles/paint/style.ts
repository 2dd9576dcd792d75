/**
 * The paint style: stroke-based rendering by beam search. The canvas is cut into tiles, each with one turtle path, and
 * every choice minimises the squared error plus a price for each step (a Lagrangian step budget). Nothing is bred.
 */
import { LIMITS } from '../../support/limits.js';
import { square } from '../../support/portable-math.js';
import type { Drawing, Style } from '../style.js';
import { safeDistance } from './paint-buffer.js';
import { previewOf } from './preview.js';
import { type PaintProblem, preparePainting } from './problem.js';
import { planRound } from './step-budget.js';
import type { TileJob, TileResult } from './tile-search.js';
import { blankState, mergeRound, pathsOf, statusOf, type TiledState } from './tiled-style.js';
import { createPaintWorker } from './worker.js';
import { writeProgram } from './write-program.js';

/** The price of a step until a tile's error is known, for each square of the line width. */
const FIRST_PRICE = 50;

function leader(problem: PaintProblem, state: TiledState): Drawing {
  return writeProgram(problem, pathsOf(state));
}

/** A generation is one round, which improves the paths of some of the tiles. */
export const paintStyle: Style<PaintProblem, TiledState, TileJob, TileResult> = {
  defaults: { size: 1024, maxSteps: 100_000, maxNodes: LIMITS.steps },
  defaultSeconds: 24,
  prepare: preparePainting,
  start: (problem) =>
    blankState(problem, Math.max(problem.leastPrice, FIRST_PRICE * square(problem.surface.lineWidth))),
  plan: (problem, { tiles }) => planRound(problem, tiles, safeDistance(problem.surface.lineWidth), 1),
  createWorker: createPaintWorker,
  merge: mergeRound,
  status: (problem, state) => statusOf(problem, state, problem.surface.target.width * problem.surface.target.height),
  leader,
  preview: ({ surface }, state, size) => previewOf(surface, pathsOf(state), size),
  conclude: (problem, state) => Promise.resolve({ winner: leader(problem, state), front: [] }),
};
