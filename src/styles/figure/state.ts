/** What the figure style keeps from one round to the next. */
import { emptyIslands } from '../../gp/island-model.js';
import type { Island } from '../../gp/island.js';
import { type PackedIndividuals, packIndividuals } from '../../gp/packed-individuals.js';
import { NO_STATISTICS, type Statistics } from '../../gp/statistics.js';
import type { FigureProblem } from './problem.js';
import type { Finalist } from './search.js';
import { SEARCH_NAMES, SEARCHES, type SearchName } from './searches.js';
import type { Milestone } from './stopping.js';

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
