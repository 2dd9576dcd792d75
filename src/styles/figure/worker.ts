/** A worker's side of the figure style: it hands each job to its search, which it sets up when first needed. */
import type { IslandJob } from '../../gp/island.js';
import { createIslandWorker, type FigureIslandResult } from './island-worker.js';
import type { FigureProblem } from './problem.js';
import type { Effort } from './search.js';
import { SEARCHES, type SearchName } from './searches.js';

export type FigureJob = ({ search: 'islands' } & IslandJob) | { search: SearchName; job: unknown };
export type FigureResult = { search: 'islands'; result: FigureIslandResult } | { search: SearchName; result: Effort };

export function createFigureWorker(problem: FigureProblem): Promise<(job: FigureJob) => Promise<FigureResult>> {
  let islands: ReturnType<typeof createIslandWorker> | undefined;
  const others: Partial<Record<SearchName, (job: unknown) => Promise<Effort>>> = {};
  return Promise.resolve(async (job) => {
    const { search } = job;
    if (search === 'islands') return { search, result: await (await (islands ??= createIslandWorker(problem)))(job) };
    return { search, result: await (others[search] ??= SEARCHES[search].createWorker(problem))(job.job) };
  });
}
