/** Evolution with no target: each island grows its own family, and the winners are the best that differ. */
import { AestheticMeasure } from '../../fitness/aesthetics/aesthetic-measure.js';
import { loadMeasure } from '../../fitness/plugin.js';
import { DEFAULT_PRESET, presetMultipliers } from '../../fitness/presets.js';
import { cached } from '../../gp/error-cache.js';
import type { Algorithm, Seed } from '../../gp/generation-loop.js';
import { grammarOf } from '../../gp/grammar.js';
import { linearCost } from '../../gp/individual.js';
import { bestOfIslands, emptyIslands, foreseeIsland, islandJob, migrate } from '../../gp/island-model.js';
import { evolveIsland, type Island, type IslandJob, type IslandResult } from '../../gp/island.js';
import { countOperators } from '../../gp/lineage.js';
import { addObservations, NO_STATISTICS, type Statistics } from '../../gp/statistics.js';
import { progressOf, type Status } from '../../gp/status.js';
import { seedsOnly, treeAlgorithm } from '../../gp/tree-algorithm.js';
import { isDark } from '../../render/brightness.js';
import { Random } from '../../support/random.js';
import { uses } from '../parts.js';
import type { Outcome, Style } from '../style.js';
import { chooseVaried } from './choose.js';
import { type LooksProblem, prepareLooks } from './problem.js';
import { looksCrossovers, looksMutations, newSeed } from './vary.js';

interface LooksState {
  islands: Island[];
  statistics: Statistics;
}

const MOST_WINNERS = 12;
/** The members of each island that the winners are chosen from. */
const FINALISTS = 4;
/** Rounds are kept short, since a user's fitness may be slow. */
const GENERATIONS_IN_A_ROUND = 2;

function jobFor({ settings }: LooksProblem, island: Island, index: number, lastGeneration: number): IslandJob {
  return islandJob(island, index, settings, Math.min(lastGeneration, island.generation + GENERATIONS_IN_A_ROUND));
}

/** An island starts from its share of the ancestors and their children, or else from new turtles. */
function seedsFor({ settings, canvas, ancestors }: LooksProblem, island: number): Algorithm['seeds'] {
  const [grammar, isOnDark] = [grammarOf(settings), isDark(canvas.background)];
  const evolves = uses(settings, 'evolution');
  // Ancestors are dealt out, so that the best of them does not take over every island.
  const own = ancestors.filter((_, at) => at % settings.islands === island % ancestors.length);
  const another = (random: Random): Seed => newSeed(evolves ? own : [], grammar, isOnDark, random);
  return (population, random) => {
    if (population.length > 0 && evolves) return [];
    const given = population.length > 0 ? [] : own.map((program) => ({ program, origin: 'ancestor' }));
    return [
      ...given,
      ...Array.from({ length: Math.max(0, settings.population - given.length) }, () => another(random)),
    ];
  };
}

export const looksStyle: Style<LooksProblem, LooksState, IslandJob, IslandResult> = {
  // Migrants would soon bring one family to every island.
  defaults: { size: 768, islands: 12, population: 32, migrants: 0, crossoverRate: 0.1 },
  defaultSeconds: 10,

  prepare: (input) => Promise.resolve(prepareLooks(input)),

  start: ({ settings }) => ({ islands: emptyIslands(settings), statistics: NO_STATISTICS }),

  plan: (problem, { islands }, last) => islands.map((island, index) => jobFor(problem, island, index, last)),

  foresee(problem, results, place, lastGeneration): IslandJob | undefined {
    const islands = results.map((result) => result?.island);
    const island = foreseeIsland(islands, place, problem.settings, linearCost(problem.settings.parsimony));
    return island && island.generation < lastGeneration ? jobFor(problem, island, place, lastGeneration) : undefined;
  },

  async createWorker(problem): Promise<(job: IslandJob) => Promise<IslandResult>> {
    const { settings, canvas } = problem;
    const [grammar, sizeCost] = [grammarOf(settings), linearCost(settings.parsimony)];
    const search = {
      crossovers: looksCrossovers(grammar),
      mutations: looksMutations(grammar),
      evaluate: cached(await loadMeasure(settings.fitness ?? DEFAULT_PRESET, { canvas })),
      sizeCost,
    };
    return (job) => {
      const evolution = treeAlgorithm(settings, { ...search, seeds: seedsFor(problem, job.index) });
      const algorithm = uses(settings, 'evolution') ? evolution : seedsOnly(evolution, settings.population, sizeCost);
      return evolveIsland(job, algorithm, sizeCost);
    };
  },

  merge({ settings }, { statistics }, results): LooksState {
    const [islands, observations] = [results.map(({ island }) => island), results.map((each) => each.observations)];
    return {
      islands: migrate(islands, settings, linearCost(settings.parsimony)),
      statistics: addObservations(statistics, observations),
    };
  },

  status({ settings }, { islands, statistics }): Status {
    const { error = Infinity, nodes = 0 } = bestOfIslands(islands, linearCost(settings.parsimony)).at(0) ?? {};
    return { ...progressOf(statistics), error, nodes, finished: false };
  },

  leader: ({ settings, canvas }, { islands }) => ({
    program: bestOfIslands(islands, linearCost(settings.parsimony))[0].program,
    canvas,
  }),

  conclude({ settings, canvas }, { islands }): Promise<Outcome> {
    const measure = new AestheticMeasure(presetMultipliers(), canvas.background);
    // The run's own fitness ranks them, whatever it is; the measure only tells which look alike.
    const [best, ...others] = bestOfIslands(islands, linearCost(settings.parsimony), FINALISTS).map(
      (member, place, all) => ({
        ...member,
        assessment: { ...measure.assess(member.program), fitness: 1 - place / all.length / 4 },
      }),
    );
    const rest = chooseVaried(
      others.filter(({ error }) => error < Infinity),
      MOST_WINNERS - 1,
      [best],
    );
    const front = [best, ...rest.sort((a, b) => a.error - b.error)].map(({ program, error }) => ({
      program,
      canvas,
      error,
    }));
    return Promise.resolve({ winner: { program: best.program, canvas }, front, lineage: countOperators(best.lineage) });
  },
};
