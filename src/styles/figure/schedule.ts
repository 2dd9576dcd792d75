/** Shares a figure run's time among its searches: it plans each round's jobs. */
import { foreseeIsland, islandJob } from '../../gp/island-model.js';
import type { Island } from '../../gp/island.js';
import { unpackIndividuals } from '../../gp/packed-individuals.js';
import { progressOf } from '../../gp/status.js';
import { uses } from '../parts.js';
import { withColourPrefix } from './colour-prefix.js';
import { sizeCostOf } from './cost.js';
import { rankedIn } from './finalists.js';
import { TRACING_INTERVAL } from './island-worker.js';
import type { FigureProblem } from './problem.js';
import { ROSETTE_ORIGIN } from './rosette/rosette-worker.js';
import type { Epoch, Finalist } from './search.js';
import { SEARCH_NAMES, SEARCHES } from './searches.js';
import type { FigureState } from './state.js';
import { STROKE_ORIGIN } from './strokes/stroke-search.js';
import type { FigureJob, FigureResult } from './worker.js';

/**
 * A drawing is detailed if its tracing has more `nodes` than this, or `cutNodes` if a limit has cut it short, and it has
 * many strokes or many points of skeleton. The islands then work only in every so many epochs.
 */
const DETAILED = { nodes: 800, cutNodes: 150, strokes: 24, points: 4000, interval: 12 };
/** Unless their error is below this: then there may be a short program behind the detail. */
const PROMISING = 0.05;
/** With a longer tracing than this, one generation of the islands takes seconds and finds nothing. */
const TOO_DETAILED = 3000;
/** Evolution never makes a tracing this many times shorter. */
const OUTDONE = 4;
/** With less error than this on the islands, a program's lines are right, and what it may lack is a better placing. */
const EXACT = 0.005;
/** Most runs stop by this generation, and a job that went ahead of the stop would hold up the results. */
const LIKELY_STOP = 20;

export function isDetailed({ tracings = [], tracedNodes = 0, skeleton, ancestors, art }: FigureProblem): boolean {
  if (!art || tracings.length === 0 || ancestors.length > 0) return false;
  const isCut = tracings[0].route.length < art.strokes.length;
  const strokes = art.strokes.filter(({ isFill }) => !isFill).length;
  const isCrowded = strokes > DETAILED.strokes || skeleton.points.length / 2 > DETAILED.points;
  return isCrowded && tracedNodes > (isCut ? DETAILED.cutNodes : DETAILED.nodes);
}

export function isBetweenEpochs({ settings }: FigureProblem, [{ generation }]: readonly Island[]): boolean {
  return generation === 1 || generation % TRACING_INTERVAL === 0 || !uses(settings, 'evolution');
}

/** Whether no stroke tracing could win any more, even one without error. */
function outdoesStrokes({ settings, tracedNodes = 0 }: FigureProblem, { error, nodes, lineage }: Finalist): boolean {
  const [sizeCost, shortest] = [sizeCostOf(settings), Math.ceil(tracedNodes / OUTDONE)];
  if (STROKE_ORIGIN in lineage) return false;
  // A rosette that is still wrong is sooner mended than a tracing of its tangle is shortened.
  return (ROSETTE_ORIGIN in lineage ? 0 : error) + sizeCost(nodes) < sizeCost(shortest);
}

function islandsWork(problem: FigureProblem, { front, epoch }: FigureState, leader?: Finalist): boolean {
  if (!isDetailed(problem)) return true;
  const isRosette = leader !== undefined && ROSETTE_ORIGIN in leader.lineage && outdoesStrokes(problem, leader);
  if (isRosette || (problem.tracedNodes ?? 0) > TOO_DETAILED) return false;
  return epoch % DETAILED.interval === 2 || front.errors.some((error) => error < PROMISING);
}

export function epochOf(problem: FigureProblem, state: FigureState): Epoch {
  const ranked = rankedIn(problem, state);
  const exact = unpackIndividuals(state.front).find(({ error }) => error < EXACT);
  const foundNodes = exact ? withColourPrefix(exact.program, problem.colourPrefix).length : Infinity;
  return { number: state.epoch, ranked, hasIslands: islandsWork(problem, state, ranked.at(0)), foundNodes };
}

/** With bold lines the islands' program seems poor until it is polished, so the strokes wait an epoch for that. */
function strokesWork(problem: FigureProblem, { number, ranked, foundNodes }: Epoch): boolean {
  if (number === 1 && foundNodes * OUTDONE < (problem.tracedNodes ?? 0)) return false;
  return ranked.length === 0 || !outdoesStrokes(problem, ranked[0]);
}

/** `generations` is the most that the job may take. */
function jobFor({ settings }: FigureProblem, island: Island, index: number, generations: number): FigureJob {
  const { generation } = island;
  // No time limit can cut the first round, and a user's fitness or a tracing in every generation makes one slow.
  const isQuick = generation > 0 && settings.fitness === undefined && uses(settings, 'evolution');
  const most = isQuick ? TRACING_INTERVAL - (generation % TRACING_INTERVAL) : 1;
  return { search: 'islands', ...islandJob(island, index, settings, generation + Math.min(generations, most)) };
}

/** The islands' jobs come first, where `foreseeJob` expects them. */
export function planJobs(problem: FigureProblem, state: FigureState, lastGeneration: number): FigureJob[] {
  const left = lastGeneration - progressOf(state.statistics).generation;
  const islandJobs = state.islands.map((island, index) => jobFor(problem, island, index, left));
  if (!isBetweenEpochs(problem, state.islands)) return islandJobs;
  const epoch = epochOf(problem, state);
  const others = SEARCH_NAMES.filter((search) => search !== 'strokes' || strokesWork(problem, epoch)).flatMap(
    (search) =>
      SEARCHES[search].plan(problem, state.searches[search], epoch).map((job): FigureJob => ({ search, job })),
  );
  return others.length === 0 || epoch.hasIslands ? [...islandJobs, ...others] : others;
}

export function foreseeJob(
  problem: FigureProblem,
  results: readonly (FigureResult | undefined)[],
  place: number,
  lastGeneration: number,
): FigureJob | undefined {
  const { settings } = problem;
  if (isDetailed(problem) || place >= settings.islands) return undefined;
  const islands = Array.from({ length: settings.islands }, (_, at) => {
    const done = results[at];
    return done?.search === 'islands' ? done.result.island : undefined;
  });
  const island = foreseeIsland(islands, place, settings, sizeCostOf(settings));
  if (!island || island.generation >= lastGeneration) return undefined;
  const mayStop = uses(settings, 'early-stop') && island.generation > 1 && island.generation <= LIKELY_STOP;
  return mayStop ? undefined : jobFor(problem, island, place, lastGeneration - island.generation);
}
