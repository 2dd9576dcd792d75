/**
 * Plans a round: picks the tiles to work on, and shares the step budget among them. A tile's price is the error that one
 * more step would save there. The best sharing makes all prices equal, so steps move to the tiles with the highest.
 */
import { pow } from '../../support/portable-math.js';
import type { Path } from './path.js';
import { effortOfPass, isDone, type TileJob, type TileState } from './tile-search.js';
import type { TiledProblem } from './tiled-problem.js';
import { gapsBetween } from './tiles.js';

/** The least effort of a round. More hides the cost of a round, and less lets a run stop sooner. */
const ROUND_EFFORT = 400_000;
/** The most tiles whose scan lines one round replaces. More keeps the picture even, and fewer lets a run stop sooner. */
const MOST_FIRST_PATHS = 64;
/** A tile's share grows with this power of its price. More moves steps sooner, but overshoots. */
const PRICE_EXPONENT = 0.2;
/** The most that a path is asked to grow in one visit: by this factor, and by these steps. */
const FASTEST_GROWTH = 1.2;
const LEAST_GROWTH = 100;
/** The share of the steps that is not aimed for, so that a path that comes out a little long need not be cut. */
const SPARE = 0.003;
/** In line widths: tiles that share less border than this only meet at a corner. */
const CORNER = 12;

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/**
 * Tiles that are `safeDistance` pixels apart do not affect each other. A tile gets its first path when it has had
 * `firstPathVisit` visits.
 */
export function planRound(
  problem: TiledProblem,
  states: readonly TileState[],
  safeDistance: number,
  firstPathVisit: number,
): TileJob[] {
  const chosen = chooseTiles(problem, states, firstPathVisit);
  const stepsOf = (tile: number): number => states[tile].path.steps;
  const shares = shareSteps(problem, states);

  // Steps are handed out only once they are free, so the picture is within its limit whatever the jobs do.
  const free = problem.pathSteps - sumOf(states, ({ path }) => path.steps);
  const growthOf = (tile: number): number => Math.max(0, shares[tile] - stepsOf(tile));
  const growth = sumOf(chosen, growthOf);
  const granted = Math.min(1, Math.max(0, free - SPARE * sumOf(chosen, stepsOf)) / Math.max(1, growth));
  const spare = (free - granted * growth) / chosen.length;

  // Early visits are short if there are many tiles, so that all of them sharpen together.
  const leastEffort = ROUND_EFFORT / Math.max(chosen.length, states.length / (states[chosen[0]].visits + 1));
  const effort = Math.max(leastEffort, sumOf(chosen, (tile) => effortOfPass(states[tile])) / chosen.length);

  const jobs = chosen.map((tile): TileJob => {
    const stepLimit = Math.floor(stepsOf(tile) + granted * growthOf(tile) + spare);
    const stepGoal = Math.floor(Math.min(shares[tile], stepsOf(tile) + granted * growthOf(tile)));
    return {
      tile,
      state: states[tile],
      ...neighboursOf(problem, states, tile, safeDistance),
      stepGoal,
      stepLimit,
      effort,
    };
  });
  // The longest first, so that the workers end together.
  return jobs.sort((a, b) => b.state.path.moves.length - a.state.path.moves.length);
}

/**
 * First paths come before any refining. After them come the tiles that have waited longest, but no two side by side:
 * each would count on strokes that the other is moving.
 */
function chooseTiles(
  { tiles, surface, settings }: TiledProblem,
  states: readonly TileState[],
  firstPathVisit: number,
): number[] {
  if (states[0].visits === 0) return [...states.keys()];
  const rough = [...states.keys()].filter((tile) => states[tile].visits <= firstPathVisit);
  // Every so many, since tiles that follow each other lie together.
  const stride = Math.ceil(rough.length / MOST_FIRST_PATHS);
  if (rough.length > 0) return rough.filter((_, at) => at % stride === 0);

  const areSideBySide = (a: number, b: number): boolean => {
    const gaps = gapsBetween(tiles[a], tiles[b]);
    const shortestSide = Math.min(tiles[a].width, tiles[a].height, tiles[b].width, tiles[b].height);
    return Math.max(...gaps) <= 0 && -Math.min(...gaps) > Math.min(CORNER * surface.lineWidth, shortestSide / 2);
  };
  const waiting = [...states.keys()].sort((a, b) => states[a].visits - states[b].visits);
  const chosen: number[] = [];
  for (const tile of waiting) {
    if (isDone(states[tile]) || chosen.some((other) => areSideBySide(tile, other))) continue;
    if (chosen.push(tile) === settings.islands) break;
  }
  // Workers mostly come in even numbers, and an odd job would keep all but one of them waiting.
  const isOdd = chosen.length % 2 === 1 && chosen.length > 1 && chosen.length < settings.islands;
  return isOdd ? chosen.slice(0, -1) : chosen;
}

/** The steps that each tile should have: by the detail map at first, and by its price once that is known. */
function shareSteps({ tiles, pathSteps }: TiledProblem, states: readonly TileState[]): number[] {
  const isPriced = ({ visits }: TileState): boolean => visits > 1;
  const weightOf = ({ path, price }: TileState): number => (path.steps + 1) * pow(price, PRICE_EXPONENT);
  const steps = (1 - SPARE) * pathSteps;
  const pricedShare = sumOf([...states.keys()], (tile) => (isPriced(states[tile]) ? tiles[tile].share : 0));
  const scale = (steps * pricedShare) / sumOf(states.filter(isPriced), weightOf);
  return states.map((state, tile) =>
    isPriced(state)
      ? Math.min(scale * weightOf(state), FASTEST_GROWTH * state.path.steps + LEAST_GROWTH)
      : steps * tiles[tile].share,
  );
}

function neighboursOf(
  { tiles }: TiledProblem,
  states: readonly TileState[],
  tile: number,
  safeDistance: number,
): { earlier: Path[]; later: Path[] } {
  const neighbours = { earlier: [] as Path[], later: [] as Path[] };
  if (states[tile].visits === 0) return neighbours;
  states.forEach(({ path }, other) => {
    if (other === tile || Math.max(...gapsBetween(tiles[tile], tiles[other])) >= safeDistance) return;
    (other < tile ? neighbours.earlier : neighbours.later).push(path);
  });
  return neighbours;
}
