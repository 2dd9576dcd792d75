import type { Turtle } from '../../src/formats/turtle.js';
import type { Status } from '../../src/gp/status.js';
import type { Target } from '../../src/image/target.js';
import { figureStyle } from '../../src/styles/figure/style.js';
import type { Settings } from '../../src/styles/settings.js';
import type { Outcome } from '../../src/styles/style.js';
import { prepareWith, searchUntil } from '../support/search.js';

export interface Search {
  generations: number;
  changes?: Partial<Settings>;
  ancestors?: Turtle[];
}

/** The figure search on this thread. It goes by generations, so what it finds does not depend on the machine's load. */
export async function searchFigure(target: Target, search: Search): Promise<Outcome & Status> {
  const { generations, changes, ancestors = [] } = search;
  const problem = await prepareWith(figureStyle, { style: 'figure', ...changes }, { target, ancestors });
  const state = await searchUntil(figureStyle, problem, generations);
  return { ...figureStyle.status(problem, state), ...(await figureStyle.conclude(problem, state)) };
}
