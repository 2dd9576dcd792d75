import type { Turtle } from '../../src/formats/turtle.js';
import type { Status } from '../../src/gp/status.js';
import type { Target } from '../../src/image/target.js';
import { figureStyle } from '../../src/styles/figure/style.js';
import { BASE_SETTINGS, type Settings } from '../../src/styles/settings.js';
import type { Outcome } from '../../src/styles/style.js';

export interface Search {
  generations: number;
  changes?: Partial<Settings>;
  ancestors?: Turtle[];
}

/** The figure search on this thread. It goes by generations, so what it finds does not depend on the machine's load. */
export async function searchFigure(target: Target, search: Search): Promise<Outcome & Status> {
  const { generations, changes, ancestors = [] } = search;
  const settings: Settings = { ...BASE_SETTINGS, ...figureStyle.defaults, style: 'figure', seed: '1', ...changes };
  const problem = await figureStyle.prepare({ settings, target, ancestors });
  const work = await figureStyle.createWorker(problem);
  for (let state = figureStyle.start(problem); ;) {
    const results = [];
    for (const job of figureStyle.plan(problem, state, generations)) results.push(await work(job));
    state = figureStyle.merge(problem, state, results);
    const status = figureStyle.status(problem, state);
    if (status.finished || status.generation >= generations) {
      return { ...status, ...(await figureStyle.conclude(problem, state)) };
    }
  }
}
