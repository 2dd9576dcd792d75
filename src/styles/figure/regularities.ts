/** What repeats in a drawing. It is looked for only when a search asks, since a plain figure is found without it. */
import { findRotationalSymmetry, type RotationalSymmetry } from '../../image/rotational-symmetry.js';
import type { FigureProblem } from './problem.js';
import { type RegularFigure, regularise } from './tidy/regularise.js';

/** Only the islands follow a user's fitness, and only they go on in a run that has no line art. */
function remembered<T>(
  find: (problem: FigureProblem & Required<Pick<FigureProblem, 'art'>>) => T | undefined,
): (problem: FigureProblem) => T | undefined {
  const found = new WeakMap<FigureProblem, T | undefined>();
  return (problem) => {
    const { art, settings } = problem;
    if (art && settings.fitness === undefined && !found.has(problem)) found.set(problem, find({ ...problem, art }));
    return found.get(problem);
  };
}

export const symmetryOf: (problem: FigureProblem) => RotationalSymmetry | undefined = remembered(({ art }) =>
  findRotationalSymmetry(art),
);

/** The drawing without its wobble, if it is freehand and nearly regular. */
export const regularFigureOf: (problem: FigureProblem) => RegularFigure | undefined = remembered(({ skeleton }) =>
  regularise(skeleton),
);
