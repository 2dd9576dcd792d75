/** The coordinator's side of the figure style: its state, and how the results of a round are merged into it. */
import { rank } from '../../gp/individual.js';
import { emptyIslands, migrate } from '../../gp/island-model.js';
import type { Island } from '../../gp/island.js';
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from '../../gp/packed-individuals.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { addObservations, NO_STATISTICS, type Observations, type Statistics } from '../../gp/statistics.js';
import { progressOf } from '../../gp/status.js';
import { hashOf } from '../../language/program.js';
import { uses } from '../parts.js';
import { sizeCostOf } from './cost.js';
import { frontOf, judged } from './finalists.js';
import type { FigureIslandResult } from './island-worker.js';
import type { FigureProblem } from './problem.js';
import { epochOf, isBetweenEpochs, isDetailed } from './schedule.js';
import type { Effort, Finalist } from './search.js';
import { SEARCH_NAMES, SEARCHES, type SearchName } from './searches.js';
import { isFound, isProgress, type Milestone, milestoneOf, patienceFor } from './stopping.js';
import type { FigureResult } from './worker.js';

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
  const epoch = epochOf(problem, state);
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
