/**
 * The paint style: stroke-based rendering by beam search. The canvas is cut into tiles, each with one turtle path, and
 * every choice minimises the squared error plus a price for each step (a Lagrangian step budget). Nothing is bred.
 */
import { MAX_CHILDREN } from '../../language/instructions.js';
import { LIMITS } from '../../support/limits.js';
import { square } from '../../support/portable-math.js';
import type { Drawing, Style } from '../style.js';
import { NO_PATH, type Path } from './path.js';
import { previewOf } from './preview.js';
import { type PaintProblem, preparePainting } from './problem.js';
import { planRound, sumOf } from './step-budget.js';
import { createTileWorker, isDone, type TileJob, type TileResult, type TileState } from './tile-search.js';
import { writePainting } from './write-program.js';

interface Painting {
  generation: number;
  evaluations: number;
  tiles: TileState[];
}

/** The price of a step until a tile's error is known, for each square of the line width. */
const FIRST_PRICE = 50;

function pathsOf({ tiles }: Painting): Path[] {
  return tiles.map(({ path }) => path);
}

function leader(problem: PaintProblem, painting: Painting): Drawing {
  return writePainting(problem, pathsOf(painting));
}

/** A generation is one round, which improves the paths of some of the tiles. */
export const paintStyle: Style<PaintProblem, Painting, TileJob, TileResult> = {
  defaults: { size: 1024, maxSteps: 100_000, maxNodes: LIMITS.steps },
  defaultSeconds: 24,
  prepare: preparePainting,
  start({ tiles, surface, leastPrice }) {
    const price = Math.max(leastPrice, FIRST_PRICE * square(surface.lineWidth));
    const blank: TileState = {
      path: NO_PATH,
      price,
      error: 0,
      visits: 0,
      passes: 0,
      idlePasses: 0,
      effortPerCandidate: 0,
    };
    return { generation: 0, evaluations: 0, tiles: tiles.map(() => blank) };
  },
  plan: (problem, { tiles }) => planRound(problem, tiles),
  createWorker: createTileWorker,
  merge(_, painting, results) {
    for (const { tile, state, evaluations } of results) {
      painting.tiles[tile] = state;
      painting.evaluations += evaluations;
    }
    painting.generation++;
    return painting;
  },
  status({ surface, ancestor }, { generation, evaluations, tiles }) {
    const levels = 3 * surface.target.width * surface.target.height;
    const steps = sumOf(tiles, ({ path }) => path.steps);
    return {
      generation,
      evaluations,
      error: Math.sqrt(sumOf(tiles, ({ error }) => error) / levels) / 255,
      nodes: (ancestor?.program.length ?? 0) + Math.ceil((steps * MAX_CHILDREN) / (MAX_CHILDREN - 1)),
      finished: tiles.every(isDone),
    };
  },
  leader,
  preview: ({ surface }, painting, size) => previewOf(surface, pathsOf(painting), size),
  conclude: (problem, painting) => Promise.resolve({ winner: leader(problem, painting), front: [] }),
};
