/** The coordinator's side of the figure search: it plans the islands' jobs, merges them, and decides when to stop. */
import { emptyIslands, foreseeIsland, islandJob, migrate } from '../../gp/island-model.js';
import type { Island, IslandJob } from '../../gp/island.js';
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from '../../gp/packed-individuals.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { addObservations, NO_STATISTICS, type Statistics } from '../../gp/statistics.js';
import { uses } from '../parts.js';
import { sizeCostOf, winnerOf } from './cost.js';
import type { FigureProblem } from './problem.js';
import { type FigureResult, TRACING_INTERVAL } from './worker.js';

export interface FigureState {
  islands: Island[];
  front: PackedIndividuals;
  statistics: Statistics;
  /** The lowest cost so far, and the generation that it last fell in by enough to count. */
  best: { cost: number; generation: number };
  finished: boolean;
}

/** A fall in cost is progress if it is worth this share of a node. */
const PROGRESS = 0.25;
/** The search ends after so many generations without progress: a longer winner has more ways left to shrink. */
const PATIENCE = { least: 10, perNode: 4 };
/** With more error than this the figure has not been found, and the search goes on. */
const FOUND = 0.03;

export function startState({ islandSettings }: FigureProblem): FigureState {
  const best = { cost: Number.MAX_VALUE, generation: 0 };
  const islands = emptyIslands(islandSettings);
  return { islands, front: packIndividuals([]), statistics: NO_STATISTICS, best, finished: false };
}

function jobFor({ settings }: FigureProblem, island: Island, index: number, lastGeneration: number): IslandJob {
  const { generation } = island;
  // No time limit can cut the first round, and a user's fitness or a tracing in every generation makes one slow.
  const isQuick = generation > 0 && settings.fitness === undefined && uses(settings, 'evolution');
  const most = isQuick ? TRACING_INTERVAL - (generation % TRACING_INTERVAL) : 1;
  return islandJob(island, index, settings, Math.min(lastGeneration, generation + most));
}

export function planJobs(problem: FigureProblem, { islands }: FigureState, lastGeneration: number): IslandJob[] {
  return islands.map((island, index) => jobFor(problem, island, index, lastGeneration));
}

export function foreseeJob(
  problem: FigureProblem,
  results: readonly (FigureResult | undefined)[],
  place: number,
  lastGeneration: number,
): IslandJob | undefined {
  const islands = results.map((result) => result?.island);
  const island = foreseeIsland(islands, place, problem.settings, sizeCostOf(problem.settings));
  return island && island.generation < lastGeneration ? jobFor(problem, island, place, lastGeneration) : undefined;
}

export function mergeResults({ settings }: FigureProblem, state: FigureState, results: FigureResult[]): FigureState {
  const sizeCost = sizeCostOf(settings);
  const members = new ParetoFront([state, ...results].flatMap(({ front }) => unpackIndividuals(front))).members();
  const islands = results.map(({ island }) => island);
  const observations = results.map((result) => result.observations);
  const merged = {
    islands: migrate(islands, settings, sizeCost),
    front: packIndividuals(members),
    statistics: addObservations(state.statistics, observations),
  };
  const { generation } = islands[0];
  if (generation % TRACING_INTERVAL !== 0) return { ...merged, best: state.best, finished: false };

  const { nodes = 0, error = Infinity } = winnerOf(members, settings) ?? {};
  const cost = error + sizeCost(nodes);
  const best = cost < state.best.cost - PROGRESS * settings.parsimony ? { cost, generation } : state.best;
  const hasStalled = generation - best.generation >= PATIENCE.least + PATIENCE.perNode * nodes;
  return { ...merged, best, finished: hasStalled && error <= FOUND && uses(settings, 'early-stop') };
}
