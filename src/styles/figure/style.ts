/** Finds the short program behind a line drawing. */
import { grammarOf } from '../../gp/grammar.js';
import type { Individual } from '../../gp/individual.js';
import type { IslandJob } from '../../gp/island.js';
import { countOperators } from '../../gp/lineage.js';
import { unpackIndividuals } from '../../gp/packed-individuals.js';
import { progressOf, type Status } from '../../gp/status.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import type { Drawing, Outcome, Style } from '../style.js';
import { withColourPrefix } from './colour-prefix.js';
import { winnerOf } from './cost.js';
import { withFewestRepeats } from './fewest-repeats.js';
import { type FigureProblem, prepareFigure } from './problem.js';
import { type FigureState, foreseeJob, mergeResults, planJobs, startState } from './state.js';
import { createFigureWorker, type FigureResult } from './worker.js';

function drawingOf({ canvas, colourPrefix }: FigureProblem, program: Program): Drawing {
  return { program: withColourPrefix(program, colourPrefix), canvas };
}

function finalDrawingOf(problem: FigureProblem, { program }: Individual): Drawing {
  // A user's fitness may count lines or steps, so the program that it scored is left as it is.
  if (problem.settings.fitness !== undefined) return drawingOf(problem, program);
  return drawingOf(problem, withFewestRepeats(program, grammarOf(problem.islandSettings)));
}

function status(problem: FigureProblem, state: FigureState): Status {
  const winner = winnerOf(unpackIndividuals(state.front), problem.settings);
  const best = winner && { error: winner.error, nodes: drawingOf(problem, winner.program).program.length };
  return { ...progressOf(state.statistics), error: Infinity, nodes: 0, ...best, finished: state.finished };
}

function winnerIn(problem: FigureProblem, state: FigureState): Individual {
  const winner = winnerOf(unpackIndividuals(state.front), problem.settings);
  if (!winner) throw new InputError('no program has drawn a line yet: allow a larger population or more nodes');
  return winner;
}

function leader(problem: FigureProblem, state: FigureState): Drawing {
  return finalDrawingOf(problem, winnerIn(problem, state));
}

function conclude(problem: FigureProblem, state: FigureState): Promise<Outcome> {
  const front = unpackIndividuals(state.front).map((individual) => ({
    ...finalDrawingOf(problem, individual),
    error: individual.error,
  }));
  // A colour prefix can bring two shapes to one size, and the later has the smaller error.
  const isBest = ({ program }: Drawing, at: number): boolean =>
    front.slice(at + 1).every((later) => later.program.length > program.length);
  const lineage = countOperators(winnerIn(problem, state).lineage);
  return Promise.resolve({ winner: leader(problem, state), front: front.filter(isBest), lineage });
}

export const figureStyle: Style<FigureProblem, FigureState, IslandJob, FigureResult> = {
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
