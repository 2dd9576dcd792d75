import { Field } from '../../fitness/lines/field.js';
import { LineMeasure } from '../../fitness/lines/line-measure.js';
import type { Measure } from '../../fitness/measure.js';
import { Random } from '../../random.js';
import { Breeder, type Island, type IslandJob } from '../islands/island.js';
import { packMembers, type PackedMembers } from '../islands/members.js';
import { sizeCost } from './cost.js';
import { Front } from './front.js';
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
  front: PackedMembers;
}

/** The islands' measure holds the cost of size too, since that is not a fixed price for each node. */
async function costFor({ settings, canvas, target }: FigureProblem, field: Field): Promise<Measure> {
  if (settings.fitness === undefined) {
    const lines = new LineMeasure(field);
    return (program) => lines.error(program) + sizeCost(program.length, settings);
  }
  const { loadMeasure } = await import('../../fitness/plugin.js');
  const measure = await loadMeasure(settings.fitness, { canvas, target });
  return async (program) => (await measure(program)) + sizeCost(program.length, settings);
}

export async function createFigureWorker(problem: FigureProblem): Promise<(job: FigureJob) => Promise<FigureResult>> {
  const { settings, breeding } = problem;
  const field = new Field(problem.sketch);
  const tracer = new Tracer(field, breeding);
  const mutator = new Mutator(problem, field);
  const breeder = new Breeder(breeding, await costFor(problem, field), mutator.mutate.bind(mutator));
  return async ({ island, until, seeds, traces }) => {
    const random = new Random(island.random);
    const tracings = traces ? tracer.trace(random).flatMap((tracing) => mutator.adopt(tracing) ?? []) : [];
    const front = new Front();
    const job = { island: { ...island, random: random.save() }, until, seeds: [...seeds, ...tracings] };
    const evolved = await breeder.evolve(job, ({ program, error }) =>
      front.offer({ program, error: error - sizeCost(program.length, settings) }),
    );
    return { island: evolved, front: packMembers(front.members()) };
  };
}
