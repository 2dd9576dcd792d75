/** The engine for users of the library: one population, on the calling thread, with any part replaced by their own. */
import { inspect } from 'node:util';
import { z } from 'zod';
import { type Algorithm, evolvePopulation, type Seed } from '../../gp/generation-loop.js';
import { type Grammar, grammarOf, obeys } from '../../gp/grammar.js';
import { type Individual, linearCost } from '../../gp/individual.js';
import { withVariants } from '../../gp/initialise.js';
import { countOperators } from '../../gp/lineage.js';
import { treeCrossovers } from '../../gp/operators/crossover.js';
import { treeMutations } from '../../gp/operators/mutations.js';
import type { Operator } from '../../gp/operators/operator.js';
import { checkMade, type OperatorChoice, operatorTable } from '../../gp/operators/user-operator.js';
import type { Selection } from '../../gp/selection.js';
import type { BreedingSettings, GrammarSettings } from '../../gp/settings.js';
import {
  addObservations,
  type GenerationStatistics,
  NO_STATISTICS,
  type OperatorStatistics,
  StatisticsRecorder,
} from '../../gp/statistics.js';
import { refuseLexicase, treeAlgorithm, TREES } from '../../gp/tree-algorithm.js';
import type { Program } from '../../language/program.js';
import { checked } from '../../support/checked.js';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { BASE_SETTINGS, SETTINGS_SCHEMA } from '../settings.js';

export interface Evaluated {
  program: Program;
  error: number;
}

/** Gives an error, lower being better and `Infinity` a rejection; or the error's parts, which are added up. */
export type ProgramFitness = (program: Program) => number | readonly number[] | Promise<number | readonly number[]>;

/** Picks one parent from a population, which is best first. */
export type SelectionFunction = (population: readonly Evaluated[], random: Random) => Evaluated;

export interface EngineOptions extends Partial<GrammarSettings>, Partial<Omit<BreedingSettings, 'selection'>> {
  fitness: ProgramFitness;
  seed?: string | number;
  generations?: number;
  parsimony?: number;
  /** Programs for the first generation. */
  ancestors?: readonly Program[];
  /** Makes each of the first generation's other programs, in place of random trees and the ancestors' mutants. */
  initialise?: (random: Random) => Program;
  selection?: BreedingSettings['selection'] | SelectionFunction;
  crossovers?: readonly OperatorChoice[];
  mutations?: readonly OperatorChoice[];
  /** Returning `true` ends the search. */
  onGeneration?: (statistics: GenerationStatistics, population: readonly Evaluated[]) => boolean | void;
}

export interface EngineResult {
  /** The first of the last population. */
  best: Evaluated;
  population: Evaluated[];
  statistics: GenerationStatistics[];
  operators: OperatorStatistics;
  /** How often each operator was used on the way to the best, its origin among them. */
  lineage: Record<string, number>;
}

/** The names of the built-in mutations, to list beside one's own. */
export const TREE_MUTATIONS: readonly string[] = treeMutations(grammarOf(BASE_SETTINGS)).map(({ name }) => name);

const DEFAULTS = { ...BASE_SETTINGS, seed: '1', generations: 50 };

const aFunction = z.custom((value) => typeof value === 'function', 'expected a function');
const list = z.array(z.unknown());
const OPTIONS_SCHEMA = SETTINGS_SCHEMA.pick({
  ...{ seed: true, maxNodes: true, maxDepth: true, maxSteps: true, instructions: true, population: true },
  ...{ elites: true, tournamentSize: true, crossoverRate: true, mutationRate: true, parsimony: true },
} as const)
  .extend({ generations: z.int().min(1), selection: SETTINGS_SCHEMA.shape.selection })
  .extend({ ancestors: list, crossovers: list, mutations: list, initialise: aFunction, onGeneration: aFunction })
  .partial()
  .extend({ fitness: aFunction });

export async function evolvePrograms(options: EngineOptions): Promise<EngineResult> {
  const { selection, onGeneration } = options;
  const named = { ...options, selection: typeof selection === 'function' ? undefined : selection };
  const given = Object.entries(checked(OPTIONS_SCHEMA, named, 'evolvePrograms')).filter(([, set]) => set !== undefined);
  const settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  const [grammar, sizeCost] = [grammarOf(settings), linearCost(settings.parsimony)];
  const mutations = operatorTable(options.mutations, treeMutations(grammar), grammar, 'mutations');
  const parts = new WeakMap<Program, readonly number[]>();
  const recorder = new StatisticsRecorder(TREES, sizeCost);
  const rows: GenerationStatistics[] = [];
  let statistics = NO_STATISTICS;
  const algorithm: Algorithm = {
    ...treeAlgorithm(settings, {
      seeds: (population, random) =>
        population.length > 0 ? [] : firstGeneration(options, settings.population, grammar, mutations, random),
      crossovers: operatorTable(options.crossovers, treeCrossovers(grammar), grammar, 'crossovers'),
      mutations,
      async evaluate(program): Promise<number> {
        const measured = await options.fitness(program);
        if (typeof measured === 'object') parts.set(program, Array.from(measured ?? []));
        const error = parts.get(program)?.reduce((sum, part) => sum + part, 0) ?? measured;
        if (typeof error !== 'number' || !(error > -Infinity) || parts.get(program)?.length === 0) {
          throw new InputError(`the fitness returned ${inspect(measured)}, not a number or a list of numbers`);
        }
        if (!parts.has(program) && error < Infinity) refuseLexicase(settings);
        return error;
      },
      partsOf: ({ program }) => parts.get(program) ?? [],
      sizeCost,
    }),
    ...(typeof selection === 'function' && { selection: ownSelection(selection) }),
    observe(population, children, generation): boolean | void {
      recorder.observe(population, children, generation);
      statistics = addObservations(statistics, [recorder.take()]);
      rows.push(statistics.recent[statistics.recent.length - 1]);
      return onGeneration?.(rows[rows.length - 1], population.map(evaluatedOf));
    },
  };
  const last = await evolvePopulation([], algorithm, new Random(settings.seed), {
    from: 0,
    until: settings.generations,
  });
  const population = last.map(evaluatedOf);
  const lineage = countOperators(last[0].lineage);
  return { best: population[0], population, statistics: rows, operators: statistics.operators, lineage };
}

function evaluatedOf({ program, error }: Individual): Evaluated {
  return { program, error };
}

function firstGeneration(
  { ancestors = [], initialise }: EngineOptions,
  count: number,
  grammar: Grammar,
  mutations: readonly Operator[],
  random: Random,
): Seed[] {
  const seedOf = (made: unknown, origin: string, maker: string): Seed => {
    const program = checkMade(made, maker);
    if (obeys(program, grammar)) return { program, origin };
    throw new InputError(`${maker} gave a program beyond maxNodes, maxDepth, maxSteps or instructions`);
  };
  const seeds = ancestors.map((program, at) => seedOf(program, 'ancestor', `ancestors[${at}]`));
  while (initialise && seeds.length < count) seeds.push(seedOf(initialise(random), 'initialise', 'initialise'));
  return withVariants(seeds, count, grammar, mutations, random);
}

function ownSelection(pick: SelectionFunction): Selection {
  return (population, random) => {
    const individuals = new Map(population.map((individual) => [evaluatedOf(individual), individual]));
    return () => {
      // A new list each time, since the function may sort it.
      const parent = individuals.get(pick([...individuals.keys()], random));
      if (parent) return parent;
      throw new InputError('the selection must return one of the individuals that it was given');
    };
  };
}
