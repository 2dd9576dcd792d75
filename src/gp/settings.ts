/** The limits that every program of a search keeps. */
export interface GrammarSettings {
  maxNodes: number;
  maxDepth: number;
  maxSteps: number;
  /** The names or families (FWD, REPEAT) that may be used; by default all. */
  instructions?: readonly string[];
}

/** What the engine needs of a run's settings. */
export interface EngineSettings extends GrammarSettings {
  seed: string;
  population: number;
  islands: number;
  migrationInterval: number;
  migrants: number;
  elites: number;
  selection: 'tournament' | 'roulette';
  tournamentSize: number;
  crossoverRate: number;
  mutationRate: number;
  parsimony: number;
}
