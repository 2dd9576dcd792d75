/** Finds the short program behind a line drawing. */
import { InputError } from '../../errors.js';
import { foundIslands, migrate, planIslands, standingOf } from '../islands/archipelago.js';
import type { Island, IslandJob } from '../islands/island.js';
import { type Member, packMembers, type PackedMembers, unpackMembers } from '../islands/members.js';
import { rank } from '../islands/selection.js';
import type { Drawing, Style } from '../style.js';
import { coated } from './coat.js';
import { Front } from './front.js';
import { type FigureProblem, prepareFigure } from './problem.js';
import { createFigureWorker, type FigureResult } from './worker.js';

interface FigureState {
  islands: Island[];
  front: PackedMembers;
}

function winnerOf({ settings }: FigureProblem, { front }: FigureState): Member | undefined {
  return rank(unpackMembers(front), settings.parsimony).at(0);
}

function drawingOf({ canvas, coat }: FigureProblem, member: Member | undefined): Drawing {
  if (!member) throw new InputError('no program has drawn anything yet: allow more generations');
  return { program: coated(member.program, coat), canvas };
}

export const figureStyle: Style<FigureProblem, FigureState, IslandJob, FigureResult> = {
  defaults: { parsimony: 0.001 },
  defaultSeconds: 20,
  prepare: prepareFigure,
  start: ({ settings }) => ({ islands: foundIslands(settings), front: packMembers([]) }),
  plan: ({ settings, ancestors }, { islands }, lastGeneration) =>
    planIslands(islands, settings, ancestors, lastGeneration, settings.fitness === undefined ? Infinity : 1),
  createWorker: createFigureWorker,
  merge: ({ settings }, state, results) => ({
    islands: migrate(
      results.map(({ island }) => island),
      settings,
    ),
    front: packMembers(new Front([state, ...results].flatMap(({ front }) => unpackMembers(front))).members()),
  }),
  standing(problem, state) {
    const winner = winnerOf(problem, state);
    const best = winner && { error: winner.error, nodes: drawingOf(problem, winner).program.length };
    return { ...standingOf(state.islands, problem.settings), ...best };
  },
  leader: (problem, state) => drawingOf(problem, winnerOf(problem, state)),
  conclude: (problem, state) =>
    Promise.resolve({
      winner: drawingOf(problem, winnerOf(problem, state)),
      front: unpackMembers(state.front).map((member) => ({ ...drawingOf(problem, member), error: member.error })),
    }),
};
