/** Finds the short program behind a line drawing. */
import { grammarOf } from '../../gp/grammar.js';
import { type Individual, unpackIndividuals } from '../../gp/individual.js';
import { statusOf } from '../../gp/migration.js';
import type { Status } from '../../gp/status.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import type { Drawing, Outcome, Style } from '../style.js';
import { withColourPrefix } from './colour-prefix.js';
import { winnerOf } from './cost.js';
import { withFewestRepeats } from './fewest-repeats.js';
import { type FigureProblem, prepareFigure } from './problem.js';
import { type FigureState, foreseeJob, mergeResults, planJobs, startState } from './state.js';
import { createFigureWorker, type FigureJob, type FigureResult } from './worker.js';

function drawingOf({ canvas, colourPrefix }: FigureProblem, program: Program): Drawing {
  return { program: withColourPrefix(program, colourPrefix), canvas };
}

function tidyDrawingOf(problem: FigureProblem, { program }: Individual): Drawing {
  return drawingOf(problem, withFewestRepeats(program, grammarOf(problem.islandSettings)));
}

function status(problem: FigureProblem, state: FigureState): Status {
  const winner = winnerOf(unpackIndividuals(state.front), problem.settings);
  const best = winner && { error: winner.error, nodes: drawingOf(problem, winner.program).program.length };
  return { ...statusOf(state.islands, problem.islandSettings), ...best, finished: state.finished };
}

function leader(problem: FigureProblem, state: FigureState): Drawing {
  const winner = winnerOf(unpackIndividuals(state.front), problem.settings);
  if (!winner) throw new InputError('no program has drawn a line yet: allow a larger population or more nodes');
  return tidyDrawingOf(problem, winner);
}

function conclude(problem: FigureProblem, state: FigureState): Promise<Outcome> {
  const front = unpackIndividuals(state.front).map((individual) => ({
    ...tidyDrawingOf(problem, individual),
    error: individual.error,
  }));
  // A colour prefix can bring two shapes to one size, and the later has the smaller error.
  const isBest = ({ program }: Drawing, at: number): boolean =>
    front.slice(at + 1).every((later) => later.program.length > program.length);
  return Promise.resolve({ winner: leader(problem, state), front: front.filter(isBest) });
}

export const figureStyle: Style<FigureProblem, FigureState, FigureJob, FigureResult> = {
  defaults: { parsimony: 0.001, population: 96, crossoverRate: 0.15 },
  defaultSeconds: 20,
  prepare: prepareFigure,
  start: startState,
  plan: planJobs,
  foresee: foreseeJob,
  createWorker: createFigureWorker,
  merge: mergeResults,
  status,
  leader,
  conclude,
};
