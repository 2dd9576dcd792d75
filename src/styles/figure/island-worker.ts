/** A worker's side of the search for short programs: it traces the target for seeds, and evolves an island from them. */
import { ChamferError } from '../../fitness/chamfer/chamfer-error.js';
import type { Measure } from '../../fitness/measure.js';
import { cached } from '../../gp/error-cache.js';
import type { Algorithm, Seed } from '../../gp/generation-loop.js';
import type { Individual } from '../../gp/individual.js';
import { createProgram, withVariants } from '../../gp/initialise.js';
import { evolveIsland, type IslandJob, type IslandResult } from '../../gp/island.js';
import { treeCrossovers } from '../../gp/operators/crossover.js';
import { type PackedIndividuals, packIndividuals } from '../../gp/packed-individuals.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { seedsOnly, treeAlgorithm, type TreeSearch } from '../../gp/tree-algorithm.js';
import { DistanceField } from '../../image/distance-field.js';
import type { Random } from '../../support/random.js';
import { uses } from '../parts.js';
import { FOUND, sizeCostOf } from './cost.js';
import { FigureOperators } from './operators/figure-operators.js';
import type { FigureProblem } from './problem.js';
import { Tracer } from './trace/tracer.js';

export interface FigureIslandResult extends IslandResult {
  /** The Pareto front of all that the job tried. */
  front: PackedIndividuals;
}

/** Generations between tracings. Fewer would leave a tracing no time to be tuned before it has to compete. */
export const TRACING_INTERVAL = 10;

/** Once the figure is found, an island whose best has stood for so many generations traces only in every so many. */
const SETTLED = 40;

function isTracingDue(best: Individual, generation: number): boolean {
  const isSettled = best.error <= FOUND && generation - best.born > SETTLED;
  return generation % (isSettled ? SETTLED : TRACING_INTERVAL) === 1;
}

async function measureFor(
  { settings, canvas, target }: FigureProblem,
  field: DistanceField,
): Promise<Pick<TreeSearch, 'evaluate' | 'partsOf'>> {
  if (settings.fitness === undefined) {
    const chamfer = new ChamferError(field, { givesUpOnScribbles: uses(settings, 'tracing') });
    return {
      evaluate: cached((program) => chamfer.error(program)),
      partsOf: ({ program }: Individual) => chamfer.parts(program),
    };
  }
  const { loadMeasure } = await import('../../fitness/plugin.js');
  const measure: Measure = await loadMeasure(settings.fitness, { canvas, target });
  return { evaluate: cached(measure) };
}

function seedsFor(problem: FigureProblem, operators: FigureOperators, tracer: Tracer): Algorithm['seeds'] {
  const { islandSettings: settings, ancestors } = problem;
  const { grammar, mutations } = operators;
  const tracings = (random: Random): Seed[] =>
    (uses(settings, 'tracing') ? tracer.trace(random) : []).flatMap((outline) => {
      const program = operators.adopt(outline);
      return program ? [{ program, origin: 'tracing' }] : [];
    });
  return (population, random, generation) => {
    const given = population.length > 0 ? [] : ancestors.map((program) => ({ program, origin: 'ancestor' }));
    if (!uses(settings, 'evolution')) {
      const traced = tracings(random);
      const randomTree = (): Seed => ({ program: createProgram(grammar, random), origin: 'random tree' });
      return [...given, ...(traced.length > 0 ? traced : Array.from({ length: settings.population }, randomTree))];
    }
    if (population.length > 0) return isTracingDue(population[0], generation) ? tracings(random) : [];
    const seeds = [...given, ...tracings(random)];
    // A user's fitness may be slow, and there is no winner until the first generation has been scored.
    const size = settings.fitness === undefined || seeds.length === 0 ? settings.population : 0;
    return withVariants(seeds, size, grammar, mutations, random);
  };
}

export async function createIslandWorker(
  problem: FigureProblem,
): Promise<(job: IslandJob) => Promise<FigureIslandResult>> {
  const settings = problem.islandSettings;
  const field = new DistanceField(problem.skeleton);
  const operators = new FigureOperators(problem, field);
  const sizeCost = sizeCostOf(problem.settings);
  const evolution = treeAlgorithm(settings, {
    seeds: seedsFor(problem, operators, new Tracer(field, settings)),
    crossovers: treeCrossovers(operators.grammar),
    mutations: operators.mutations,
    sizeCost,
    ...(await measureFor(problem, field)),
  });
  const algorithm = uses(settings, 'evolution') ? evolution : seedsOnly(evolution, settings.population, sizeCost);
  return async (job) => {
    const front = new ParetoFront();
    const observe: Algorithm['observe'] = (_, children) => children.forEach((child) => front.offer(child));
    const result = await evolveIsland(job, { ...algorithm, observe }, sizeCost);
    return { ...result, front: packIndividuals(front.members()) };
  };
}
