/** The coordinator's side of the figure search. Every few generations, islands get new tracings. */
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from '../../gp/individual.js';
import type { Island } from '../../gp/island.js';
import { emptyIslands, foreseeIsland, migrate, planIslands } from '../../gp/migration.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { sizeCost, winnerOf } from './cost.js';
import { uses } from './parts.js';
import type { FigureProblem } from './problem.js';
import type { FigureJob, FigureResult } from './worker.js';

/** The lowest cost so far, and the generation that it last fell in by enough to count. */
interface BestSoFar {
  cost: number;
  generation: number;
}

export interface FigureState {
  islands: Island[];
  front: PackedIndividuals;
  best: BestSoFar;
  finished: boolean;
}

/** Generations between tracings. Fewer would leave a tracing no time to be tuned before it has to compete. */
const TRACING_INTERVAL = 10;
/** A fall in cost is progress if it is worth this share of a node. */
const PROGRESS = 0.25;
/** The search ends after so many generations without progress: a longer winner has more ways left to shrink. */
const PATIENCE = { least: 10, perNode: 4 };
/** With more error than this the figure has not been found, and the search goes on. */
const FOUND = 0.03;

export function startState({ islandSettings }: FigureProblem): FigureState {
  const best = { cost: Number.MAX_VALUE, generation: 0 };
  return { islands: emptyIslands(islandSettings), front: packIndividuals([]), best, finished: false };
}

export function planJobs(
  problem: FigureProblem,
  { islands }: Pick<FigureState, 'islands'>,
  lastGeneration: number,
): FigureJob[] {
  const { islandSettings, ancestors } = problem;
  const { generation } = islands[0];
  // The first round is short, since no time limit can cut it.
  const most =
    islandSettings.fitness === undefined && generation > 0 ? TRACING_INTERVAL - (generation % TRACING_INTERVAL) : 1;
  const traces = generation % TRACING_INTERVAL === 0 && uses(islandSettings, 'tracing');
  return planIslands(islands, islandSettings, ancestors, lastGeneration, most).map((job) => ({ ...job, traces }));
}

export function foreseeJob(
  problem: FigureProblem,
  results: readonly (FigureResult | undefined)[],
  place: number,
  lastGeneration: number,
): FigureJob | undefined {
  const islands = results.map((result) => result?.island);
  const island = foreseeIsland(islands, place, problem.islandSettings, lastGeneration);
  return island && planJobs(problem, { islands: [island] }, lastGeneration)[0];
}

export function mergeResults(problem: FigureProblem, state: FigureState, results: FigureResult[]): FigureState {
  const { settings, islandSettings } = problem;
  const members = new ParetoFront([state, ...results].flatMap(({ front }) => unpackIndividuals(front))).members();
  const front = packIndividuals(members);
  const islands = migrate(
    results.map(({ island }) => island),
    islandSettings,
  );
  const { generation } = islands[0];
  if (generation % TRACING_INTERVAL !== 0) return { ...state, front, islands, finished: false };

  const winner = winnerOf(members, settings);
  const [nodes, error] = [winner?.program.length ?? 0, winner?.error ?? Infinity];
  const cost = error + sizeCost(nodes, settings);
  const best = cost < state.best.cost - PROGRESS * settings.parsimony ? { cost, generation } : state.best;
  const hasStalled = generation - best.generation >= PATIENCE.least + PATIENCE.perNode * nodes;
  return { islands, front, best, finished: hasStalled && error <= FOUND && uses(settings, 'early-stop') };
}
