import { MAX_CHILDREN } from '../../language/instructions.js';
import { LIMITS } from '../../support/limits.js';
import type { Drawing, Style } from '../style.js';
import { glimpse } from './glimpse.js';
import { NO_PATH, type Path } from './path.js';
import { planRound, sumOf } from './plan.js';
import { type PaintProblem, preparePainting } from './problem.js';
import { transcribe } from './transcribe.js';
import { createPainter, isDone, type TileJob, type TileResult, type TileState } from './work.js';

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
  return transcribe(problem, pathsOf(painting));
}

/** Paints any picture with one long path for each tile of the canvas. A generation visits some of the tiles. */
export const paintStyle: Style<PaintProblem, Painting, TileJob, TileResult> = {
  defaults: { size: 1024, maxSteps: 100_000, maxNodes: LIMITS.steps },
  defaultSeconds: 24,
  prepare: preparePainting,
  start({ tiles, scene, leastPrice }) {
    const price = Math.max(leastPrice, FIRST_PRICE * scene.lineWidth ** 2);
    const blank: TileState = {
      path: NO_PATH,
      price,
      error: 0,
      visits: 0,
      passes: 0,
      idlePasses: 0,
      effortForARival: 0,
    };
    return { generation: 0, evaluations: 0, tiles: tiles.map(() => blank) };
  },
  plan: (problem, { tiles }) => planRound(problem, tiles),
  createWorker: createPainter,
  merge(_, painting, results) {
    for (const { tile, state, evaluations } of results) {
      painting.tiles[tile] = state;
      painting.evaluations += evaluations;
    }
    painting.generation++;
    return painting;
  },
  status({ scene, underpainting }, { generation, evaluations, tiles }) {
    const levels = 3 * scene.target.width * scene.target.height;
    const steps = sumOf(tiles, ({ path }) => path.steps);
    return {
      generation,
      evaluations,
      error: Math.sqrt(sumOf(tiles, ({ error }) => error) / levels) / 255,
      nodes: (underpainting?.program.length ?? 0) + Math.ceil((steps * MAX_CHILDREN) / (MAX_CHILDREN - 1)),
      finished: tiles.every(isDone),
    };
  },
  leader,
  preview: ({ scene }, painting, size) => glimpse(scene, pathsOf(painting), size),
  conclude: (problem, painting) => Promise.resolve({ winner: leader(problem, painting), front: [] }),
};
