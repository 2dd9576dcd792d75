import { ChamferError } from '../../fitness/chamfer/chamfer-error.js';
import type { Measure } from '../../fitness/measure.js';
import { type PackedIndividuals, packIndividuals } from '../../gp/individual.js';
import { Breeder, type Island, type IslandJob } from '../../gp/island.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { DistanceField } from '../../image/distance-field.js';
import { Random } from '../../support/random.js';
import { sizeCost } from './cost.js';
import { Mutator } from './operators/mutation.js';
import type { FigureProblem } from './problem.js';
import { Tracer } from './trace/tracer.js';

export interface FigureJob extends IslandJob {
  /** Whether new tracings join the island first. */
  traces: boolean;
}

export interface FigureResult {
  island: Island;
  /** The front of all that the job tried. */
  front: PackedIndividuals;
}

/** The islands' measure holds the cost of size too, since that is not a fixed price for each node. */
async function costFor({ settings, canvas, target }: FigureProblem, field: DistanceField): Promise<Measure> {
  if (settings.fitness === undefined) {
    const lines = new ChamferError(field);
    return (program) => lines.error(program) + sizeCost(program.length, settings);
  }
  const { loadMeasure } = await import('../../fitness/plugin.js');
  const measure = await loadMeasure(settings.fitness, { canvas, target });
  return async (program) => (await measure(program)) + sizeCost(program.length, settings);
}

export async function createFigureWorker(problem: FigureProblem): Promise<(job: FigureJob) => Promise<FigureResult>> {
  const { settings, islandSettings } = problem;
  const field = new DistanceField(problem.skeleton);
  const tracer = new Tracer(field, islandSettings);
  const mutator = new Mutator(problem, field);
  const breeder = new Breeder(islandSettings, await costFor(problem, field), mutator.mutate.bind(mutator));
  return async ({ island, until, seeds, traces }) => {
    const random = new Random(island.random);
    const tracings = traces ? tracer.trace(random).flatMap((tracing) => mutator.adopt(tracing) ?? []) : [];
    const front = new ParetoFront();
    const job = { island: { ...island, random: random.save() }, until, seeds: [...seeds, ...tracings] };
    const evolved = await breeder.evolve(job, ({ program, error }) =>
      front.offer({ program, error: error - sizeCost(program.length, settings) }),
    );
    return { island: evolved, front: packIndividuals(front.members()) };
  };
}
