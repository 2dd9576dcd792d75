/** The usual genetic programming on trees, put together from a run's settings. */
import { hashOf, type Program } from '../language/program.js';
import { InputError } from '../support/errors.js';
import type { Algorithm, Representation } from './generation-loop.js';
import type { Individual, SizeCost } from './individual.js';
import { epsilonLexicase, paretoTournament, roulette, type Selection, tournament } from './selection.js';
import type { BreedingSettings } from './settings.js';
import { elitist, paretoSurvival } from './survival.js';

export const TREES: Representation<Program> = { hash: hashOf, nodes: (program) => program.length };

/** What a search brings of its own. */
export interface TreeSearch extends Pick<Algorithm, 'seeds' | 'crossovers' | 'mutations' | 'evaluate'> {
  sizeCost: SizeCost;
  /** The parts of an individual's error, if the measure has any. Lexicase selection needs them. */
  partsOf?(individual: Individual): ArrayLike<number>;
}

export function treeAlgorithm(settings: BreedingSettings, search: TreeSearch): Algorithm {
  const { population, crossoverRate, mutationRate } = settings;
  const { sizeCost, seeds, crossovers, mutations, evaluate } = search;
  const elites = Math.min(settings.elites, population - 1);
  const isPareto = settings.selection === 'pareto';
  return {
    ...{ representation: TREES, seeds, crossovers, mutations, crossoverRate, mutationRate, evaluate },
    children: isPareto ? population : population - elites,
    selection: selectionFor(settings, search),
    survival: isPareto ? paretoSurvival(population, sizeCost) : elitist(population, elites, sizeCost),
  };
}

/** The same search with no breeding: only its seeds come in, and the best of all so far stay. */
export function seedsOnly(algorithm: Algorithm, population: number, sizeCost: SizeCost): Algorithm {
  return { ...algorithm, children: 0, selection: tournament(1), survival: elitist(population, population, sizeCost) };
}

export function refuseLexicase({ selection }: Pick<BreedingSettings, 'selection'>): void {
  if (selection !== 'lexicase') return;
  throw new InputError('selection: lexicase needs an error that has parts, and this fitness gives a single number');
}

function selectionFor(settings: BreedingSettings, search: TreeSearch): Selection {
  if (settings.selection === 'pareto') return paretoTournament();
  if (settings.selection === 'roulette') return roulette();
  if (settings.selection === 'lexicase' && search.partsOf) return epsilonLexicase(search.partsOf.bind(search));
  refuseLexicase(settings);
  return tournament(settings.tournamentSize);
}
