/** Finds the short program behind a line drawing. */
import { InputError } from '../../errors.js';
import type { Program } from '../../language/program.js';
import { standingOf } from '../islands/archipelago.js';
import { type Member, unpackMembers } from '../islands/members.js';
import type { Drawing, Outcome, Standing, Style } from '../style.js';
import { grammarOf } from '../variation/grammar.js';
import { coated } from './coat.js';
import { winnerOf } from './cost.js';
import { type FigureState, foreseeJob, mergeResults, planJobs, startState } from './epochs.js';
import { type FigureProblem, prepareFigure } from './problem.js';
import { withFewestRounds } from './rounds.js';
import { createFigureWorker, type FigureJob, type FigureResult } from './worker.js';

function drawingOf({ canvas, coat }: FigureProblem, program: Program): Drawing {
  return { program: coated(program, coat), canvas };
}

function tidyDrawingOf(problem: FigureProblem, { program }: Member): Drawing {
  return drawingOf(problem, withFewestRounds(program, grammarOf(problem.breeding)));
}

function standing(problem: FigureProblem, state: FigureState): Standing {
  const winner = winnerOf(unpackMembers(state.front), problem.settings);
  const best = winner && { error: winner.error, nodes: drawingOf(problem, winner.program).program.length };
  return { ...standingOf(state.islands, problem.breeding), ...best, finished: state.finished };
}

function leader(problem: FigureProblem, state: FigureState): Drawing {
  const winner = winnerOf(unpackMembers(state.front), problem.settings);
  if (!winner) throw new InputError('no program has drawn a line yet: allow a larger population or more nodes');
  return tidyDrawingOf(problem, winner);
}

function conclude(problem: FigureProblem, state: FigureState): Promise<Outcome> {
  const front = unpackMembers(state.front).map((member) => ({
    ...tidyDrawingOf(problem, member),
    error: member.error,
  }));
  // A coat can bring two shapes to one size, and the later has the smaller error.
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
  standing,
  leader,
  conclude,
};
