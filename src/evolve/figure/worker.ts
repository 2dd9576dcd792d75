import { Field } from '../../fitness/lines/field.js';
import { LineMeasure } from '../../fitness/lines/line-measure.js';
import type { Measure } from '../../fitness/measure.js';
import { Breeder, type Island, type IslandJob } from '../islands/island.js';
import { packMembers, type PackedMembers } from '../islands/members.js';
import { Front } from './front.js';
import type { FigureProblem } from './problem.js';

export interface FigureResult {
  island: Island;
  /** The front of all that the job tried. */
  front: PackedMembers;
}

async function measureFor({ settings, canvas, target }: FigureProblem, field: Field): Promise<Measure> {
  if (settings.fitness !== undefined) {
    const { loadMeasure } = await import('../../fitness/plugin.js');
    return loadMeasure(settings.fitness, { canvas, target });
  }
  const measure = new LineMeasure(field);
  return (program) => measure.error(program);
}

export async function createFigureWorker(problem: FigureProblem): Promise<(job: IslandJob) => Promise<FigureResult>> {
  const field = new Field(problem.sketch);
  const breeder = new Breeder(problem.breeding, await measureFor(problem, field));
  return async (job) => {
    const front = new Front();
    const island = await breeder.evolve(job, (child) => front.offer(child));
    return { island, front: packMembers(front.members()) };
  };
}
