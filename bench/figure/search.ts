import { figureStyle } from '../../src/evolve/figure/style.js';
import { BASE_SETTINGS, type Settings } from '../../src/evolve/settings.js';
import type { Outcome, Standing } from '../../src/evolve/style.js';
import type { Target } from '../../src/fitness/target.js';
import type { Turtle } from '../../src/formats/turtle.js';

export interface Search {
  generations: number;
  changes?: Partial<Settings>;
  ancestors?: Turtle[];
}

/** The figure search on this thread. It goes by generations, so what it finds does not depend on the machine's load. */
export async function searchFigure(target: Target, search: Search): Promise<Outcome & Standing> {
  const { generations, changes, ancestors = [] } = search;
  const settings: Settings = { ...BASE_SETTINGS, ...figureStyle.defaults, style: 'figure', seed: '1', ...changes };
  const problem = await figureStyle.prepare({ settings, target, ancestors });
  const work = await figureStyle.createWorker(problem);
  for (let state = figureStyle.start(problem); ;) {
    const results = [];
    for (const job of figureStyle.plan(problem, state, generations)) results.push(await work(job));
    state = figureStyle.merge(problem, state, results);
    const standing = figureStyle.standing(problem, state);
    if (standing.finished || standing.generation >= generations) {
      return { ...standing, ...(await figureStyle.conclude(problem, state)) };
    }
  }
}
