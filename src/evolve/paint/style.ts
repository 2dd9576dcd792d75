import { LIMITS } from '../../limits.js';
import type { Style } from '../style.js';
import { NO_PATH, type Path } from './path.js';
import { type PaintProblem, preparePainting } from './problem.js';
import { areWithin, type Tile } from './tiles.js';
import { transcribe } from './transcribe.js';
import { T } from './tune.js';
import { createPainter, LEAST_PRICE, type TileJob, type TileResult } from './work.js';

interface TileState {
  path: Path;
  visits: number;
  price: number;
  error: number;
  idle: number;
}

export interface Painting {
  generation: number;
  evaluations: number;
  tiles: TileState[];
}

const sum = <X>(items: readonly X[], of: (item: X, index: number) => number): number =>
  items.reduce((total, item, index) => total + of(item, index), 0);

export const paintStyle: Style<PaintProblem, Painting, TileJob, TileResult> = {
  defaults: { size: 512, maxSteps: 60_000, maxNodes: LIMITS.steps },
  defaultSeconds: 20,
  prepare: preparePainting,
  start: ({ tiles, lineWidth }) => ({
    generation: 0,
    evaluations: 0,
    tiles: tiles.map(() => ({ path: NO_PATH, visits: 0, price: (T.p0 ?? 50) * lineWidth ** 2, error: 0, idle: 0 })),
  }),
  plan(problem, { generation, tiles }) {
    const order = tiles.map((_, index) => index).sort((a, b) => tiles[a].visits - tiles[b].visits || (a % 2) - (b % 2));
    const chosen = generation === 0 ? order : apart(problem, order.filter((index) => tiles[index].visits <= tiles[order[0]].visits + 1));
    const used = sum(tiles, ({ path }) => path.steps);
    const meanLog = sum(tiles, ({ path, price }) => path.steps * Math.log(price)) / Math.max(1, used);
    const wishes = tiles.map(
      ({ path, price }) => (path.steps + 20) * Math.exp((T.flow ?? 0.2) * (Math.log(price) - meanLog)),
    );
    const scale = problem.pathSteps / sum(wishes, (wish) => wish);
    const wanted = chosen.map((index) => {
      const { visits, path } = tiles[index];
      const share = problem.pathSteps * problem.tiles[index].share;
      if (visits < 2) return Math.max(path.steps, share * T.first);
      return Math.min(wishes[index] * scale, (path.steps + 100) * (T.rise ?? 1.15));
    });
    const room = problem.pathSteps - used + sum(chosen, (index) => tiles[index].path.steps);
    const squeeze = Math.min(1, room / sum(wanted, (steps) => steps));
    return chosen
      .map((tile, place): TileJob => {
        const near = (other: number): boolean =>
          areWithin(problem.tiles[tile], problem.tiles[other], (2 * (T.margin ?? 1) + 1) * problem.lineWidth + 4);
        const { path, visits } = tiles[tile];
        const price =
          visits === 2
            ? Math.max(LEAST_PRICE, (T.lam * sum(tiles, ({ error }) => error)) / problem.pathSteps)
            : tiles[tile].price;
        return {
          tile,
          visit: visits,
          path,
          price,
          earlier: tiles.filter((_, other) => other < tile && near(other)).map((other) => other.path),
          later: tiles.filter((_, other) => other > tile && near(other)).map((other) => other.path),
          allowance: Math.floor(wanted[place] * squeeze),
        };
      })
      .sort((a, b) => b.path.moves.length - a.path.moves.length);
  },
  createWorker: createPainter,
  merge(problem, state, results) {
    for (const { tile, path, price, error, gain, evaluations } of results) {
      const own = state.tiles[tile];
      const next = price;
      state.tiles[tile] = {
        path,
        price: next,
        error,
        visits: own.visits + 1,
        idle: gain > 0.002 * error ? 0 : own.idle + 1,
      };
      state.evaluations += evaluations;
    }
    state.generation++;
    return state;
  },
  standing: ({ target }, { generation, evaluations, tiles }) => ({
    generation,
    evaluations,
    error: Math.sqrt(sum(tiles, ({ error }) => error) / (3 * target.width * target.height)) / 255,
    nodes: Math.ceil((sum(tiles, ({ path }) => path.steps) * 10) / 9),
    finished: tiles.every(({ idle }) => idle >= 4),
  }),
  leader: (problem, { tiles }) =>
    transcribe(
      problem,
      tiles.map(({ path }) => path),
    ),
  conclude: (problem, state) => Promise.resolve({ winner: paintStyle.leader(problem, state), front: [] }),
};

function apart(problem: PaintProblem, order: number[]): number[] {
  const most = T.islands ?? problem.settings.islands;
  if (!T.apart) return order.slice(0, most);
  const chosen: number[] = [];
  for (const tile of order) {
    const [a] = [problem.tiles[tile]];
    const touches = (b: Tile): boolean => areWithin(a, b, 1) && Math.max(Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x), Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)) > 3 * problem.lineWidth;
    if (chosen.length < most && !chosen.some((other) => touches(problem.tiles[other]))) chosen.push(tile);
  }
  return chosen;
}
