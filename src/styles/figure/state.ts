/** The coordinator's side of the figure style: it plans the searches' jobs, and merges their results. */
import { rank } from '../../gp/individual.js';
import { emptyIslands, foreseeIsland, islandJob, migrate } from '../../gp/island-model.js';
import type { Island } from '../../gp/island.js';
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from '../../gp/packed-individuals.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { addObservations, NO_STATISTICS, type Observations, type Statistics } from '../../gp/statistics.js';
import { progressOf } from '../../gp/status.js';
import { hashOf } from '../../language/program.js';
import { uses } from '../parts.js';
import { sizeCostOf } from './cost.js';
import { frontOf, judged, rankedIn } from './finalists.js';
import { type FigureIslandResult, TRACING_INTERVAL } from './island-worker.js';
import type { FigureProblem } from './problem.js';
import { ROSETTE_ORIGIN } from './rosette/rosette-worker.js';
import type { Effort, Finalist } from './search.js';
import { SEARCH_NAMES, SEARCHES, type SearchName } from './searches.js';
import { isFound, isProgress, type Milestone, milestoneOf, patienceFor } from './stopping.js';
import { STROKE_ORIGIN } from './strokes/stroke-search.js';
import type { FigureJob, FigureResult } from './worker.js';

export interface FigureState {
  /** They count only the generations that they work in. An epoch without them is one generation of the run. */
  islands: Island[];
  /** The islands' Pareto front, by their own measure. */
  front: PackedIndividuals;
  /** The state of each of the other searches, and the Pareto front of what they have offered. */
  searches: Record<SearchName, unknown>;
  finalists: Finalist[];
  /** How many epochs have ended. */
  epoch: number;
  statistics: Statistics;
  best: Milestone;
  finished: boolean;
}

/**
 * A drawing is detailed if its tracing has more nodes than this, and its skeleton more points, which are about eleven
 * times its side in line. The islands then work only in every so many epochs.
 */
const DETAILED = { nodes: 800, points: 4000, interval: 12 };
/** Unless their error is below this: then there may be a short program behind the detail. */
const PROMISING = 0.05;
/** With a longer tracing than this, one generation of the islands takes seconds and finds nothing. */
const TOO_DETAILED = 3000;
/** Evolution never makes a tracing this many times shorter. */
const OUTDONE = 4;

export function startState(problem: FigureProblem): FigureState {
  const searches = Object.fromEntries(SEARCH_NAMES.map((name) => [name, SEARCHES[name].start(problem)]));
  return {
    islands: emptyIslands(problem.islandSettings),
    front: packIndividuals([]),
    searches: searches as FigureState['searches'],
    finalists: [],
    epoch: 0,
    statistics: NO_STATISTICS,
    best: { cost: Number.MAX_VALUE, nodes: 0, generation: 0 },
    finished: false,
  };
}

function isDetailed({ tracings = [], tracedNodes = 0, skeleton, ancestors }: FigureProblem): boolean {
  const isLong = tracedNodes > DETAILED.nodes && skeleton.points.length / 2 > DETAILED.points;
  return tracings.length > 0 && isLong && ancestors.length === 0;
}

function isBetweenEpochs({ settings }: FigureProblem, [{ generation }]: readonly Island[]): boolean {
  return generation === 1 || generation % TRACING_INTERVAL === 0 || !uses(settings, 'evolution');
}

/** Whether no stroke tracing could win any more, even one without error. */
function outdoesStrokes({ settings, tracedNodes = 0 }: FigureProblem, { error, nodes, lineage }: Finalist): boolean {
  const [sizeCost, shortest] = [sizeCostOf(settings), Math.ceil(tracedNodes / OUTDONE)];
  if (STROKE_ORIGIN in lineage) return false;
  // A rosette that is still wrong is sooner mended than a tracing of its tangle is shortened.
  return (ROSETTE_ORIGIN in lineage ? 0 : error) + sizeCost(nodes) < sizeCost(shortest);
}

function islandsWork(problem: FigureProblem, { front, epoch }: FigureState, isRosette: boolean): boolean {
  if (!isDetailed(problem)) return true;
  if (isRosette || (problem.tracedNodes ?? 0) > TOO_DETAILED) return false;
  return epoch % DETAILED.interval === 2 || front.errors.some((error) => error < PROMISING);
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
  const epoch = { number: state.epoch, ranked: rankedIn(problem, state) };
  const leader = epoch.ranked.at(0);
  const isOutdone = leader !== undefined && outdoesStrokes(problem, leader);
  const others = SEARCH_NAMES.filter((search) => search !== 'strokes' || !isOutdone).flatMap((search) =>
    SEARCHES[search].plan(problem, state.searches[search], epoch).map((job): FigureJob => ({ search, job })),
  );
  const isRosette = isOutdone && ROSETTE_ORIGIN in leader.lineage;
  return others.length === 0 || islandsWork(problem, state, isRosette) ? [...islandJobs, ...others] : others;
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
  const left = island ? lastGeneration - island.generation : 0;
  return island && left > 0 ? jobFor(problem, island, place, left) : undefined;
}

export function mergeResults(problem: FigureProblem, state: FigureState, results: FigureResult[]): FigureState {
  const sizeCost = sizeCostOf(problem.settings);
  const bred = results.flatMap((done) => (done.search === 'islands' ? [done.result] : []));
  const merged = { ...state, searches: { ...state.searches }, finished: false };
  if (bred.length > 0) {
    const members = new ParetoFront([state, ...bred].flatMap(({ front }) => unpackIndividuals(front))).members();
    const islands = bred.map(({ island }) => island);
    [merged.islands, merged.front] = [migrate(islands, problem.settings, sizeCost), packIndividuals(members)];
  }
  const efforts: Effort[] = [];
  for (const name of SEARCH_NAMES) {
    const own = results.flatMap((done) => (done.search === name ? [done.result] : []));
    if (own.length === 0) continue;
    const { state: next, candidates } = SEARCHES[name].merge(problem, state.searches[name], own);
    merged.searches[name] = next;
    merged.finalists = frontOf(rank([...merged.finalists, ...judged(problem, candidates)], sizeCost));
    efforts.push(...own);
  }
  merged.statistics = addObservations(state.statistics, observationsOf(state, bred, efforts, merged.finalists));
  return isBetweenEpochs(problem, merged.islands) ? endEpoch(problem, merged) : merged;
}

/** The finalists count as one more population, whose births are all that the other searches evaluated. */
function observationsOf(
  { statistics, islands }: FigureState,
  bred: readonly FigureIslandResult[],
  efforts: readonly Effort[],
  finalists: readonly Finalist[],
): Observations[] {
  const before = progressOf(statistics).generation;
  const idle = before - islands[0].generation;
  const generations = bred.length > 0 ? bred[0].island.generation - islands[0].generation : 1;
  const snapshots = Array.from({ length: generations }, (_, at) => ({
    generation: before + 1 + at,
    births: at === 0 ? efforts.reduce((sum, { evaluations }) => sum + evaluations, 0) : 0,
    errors: Float64Array.from(finalists, ({ error }) => error),
    hashes: Float64Array.from(finalists, ({ program }) => hashOf(program)),
    totalNodes: finalists.reduce((sum, { nodes }) => sum + nodes, 0),
  }));
  return [
    ...bred.map(({ observations }) => ({
      ...observations,
      snapshots: observations.snapshots.map((snapshot) => ({ ...snapshot, generation: snapshot.generation + idle })),
    })),
    ...efforts.map(({ operators }) => ({ snapshots: [], operators })),
    { snapshots, operators: {} },
  ];
}

function endEpoch(problem: FigureProblem, state: FigureState): FigureState {
  const { settings } = problem;
  const { generation } = progressOf(state.statistics);
  const epoch = { number: state.epoch, ranked: rankedIn(problem, state) };
  const leader = epoch.ranked.at(0);
  const best =
    leader && isProgress(leader, state.best, settings) ? milestoneOf(leader, generation, settings) : state.best;
  const finished =
    uses(settings, 'early-stop') &&
    leader !== undefined &&
    isFound(leader, state.front.errors) &&
    generation - best.generation >= patienceFor(leader, isDetailed(problem)) &&
    !SEARCH_NAMES.some((name) => SEARCHES[name].isGaining?.(problem, state.searches[name], epoch));
  return { ...state, epoch: state.epoch + 1, best, finished };
}
