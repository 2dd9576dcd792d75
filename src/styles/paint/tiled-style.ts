/** What the paint and pen styles have in common: a state of one path for each tile, and rounds that visit some tiles. */
import type { Status } from '../../gp/status.js';
import { MAX_CHILDREN } from '../../language/instructions.js';
import { NO_PATH, type Path } from './path.js';
import { sumOf } from './step-budget.js';
import { isDone, type TileResult, type TileState } from './tile-search.js';
import type { TiledProblem } from './tiled-problem.js';

export interface TiledState {
  generation: number;
  evaluations: number;
  tiles: TileState[];
}

export function blankState({ tiles }: TiledProblem, price: number): TiledState {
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
}

export function mergeRound(_: TiledProblem, search: TiledState, results: TileResult[]): TiledState {
  for (const { tile, state, evaluations } of results) {
    search.tiles[tile] = state;
    search.evaluations += evaluations;
  }
  search.generation++;
  return search;
}

/** The error is the root mean square over the surface's `pixels` and their channels, from 0 to 1. */
export function statusOf({ ancestor }: TiledProblem, search: TiledState, pixels: number): Status {
  const { generation, evaluations, tiles } = search;
  const steps = sumOf(tiles, ({ path }) => path.steps);
  return {
    generation,
    evaluations,
    error: Math.sqrt(sumOf(tiles, ({ error }) => error) / (3 * pixels)) / 255,
    nodes: (ancestor?.program.length ?? 0) + Math.ceil((steps * MAX_CHILDREN) / (MAX_CHILDREN - 1)),
    finished: tiles.every(isDone),
  };
}

export function pathsOf({ tiles }: TiledState): Path[] {
  return tiles.map(({ path }) => path);
}
