/** What the engine needs of a run's settings. */

export const SELECTIONS = ['tournament', 'roulette', 'pareto', 'lexicase'] as const;

/** The limits that every program of a search keeps. */
export interface GrammarSettings {
  maxNodes: number;
  maxDepth: number;
  maxSteps: number;
  /** The names or families (FWD, REPEAT) that may be used; by default all. */
  instructions?: readonly string[];
}

/** How one population breeds. */
export interface BreedingSettings {
  population: number;
  elites: number;
  selection: (typeof SELECTIONS)[number];
  tournamentSize: number;
  crossoverRate: number;
  mutationRate: number;
}

export interface IslandSettings {
  seed: string;
  population: number;
  islands: number;
  migrationInterval: number;
  migrants: number;
}
