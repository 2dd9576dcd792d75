import type { Turtle } from '../../src/formats/turtle.js';
import type { Status } from '../../src/gp/status.js';
import type { Target } from '../../src/image/target.js';
import { figureStyle } from '../../src/styles/figure/style.js';
import type { Settings } from '../../src/styles/settings.js';
import type { Outcome } from '../../src/styles/style.js';
import { prepareWith, searchUntil } from '../support/search.js';

export interface Search {
  generations?: number;
  /** Of processor time, in all the process's threads. */
  seconds?: number;
  changes?: Partial<Settings>;
  ancestors?: Turtle[];
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The figure search on this thread. It does not go by the clock, so what it finds depends little on the machine's load. */
export async function searchFigure(target: Target, search: Search): Promise<Outcome & Status> {
  const { generations = Infinity, seconds = Infinity, changes, ancestors = [] } = search;
  const problem = await prepareWith(figureStyle, { style: 'figure', ...changes }, { target, ancestors });
  const end = processorSeconds() + seconds;
  const state = await searchUntil(figureStyle, problem, generations, { isOver: () => processorSeconds() > end });
  return { ...figureStyle.status(problem, state), ...(await figureStyle.conclude(problem, state)) };
}
