/**
 * The pen style: thin lines on bare paper, whose density gives the tones. It is halftoning with the painter's beam
 * searches, tiles and step budget, scored through a blur as if seen from a distance. Nothing is bred.
 */
import { LIMITS } from '../../support/limits.js';
import { parseColour } from '../../turtle/colour.js';
import { loadKernel } from '../paint/kernel.js';
import { MoveTable } from '../paint/move-table.js';
import { planRound } from '../paint/step-budget.js';
import { type TileJob, type TileResult, TileSearch } from '../paint/tile-search.js';
import { blankState, mergeRound, pathsOf, statusOf, type TiledState } from '../paint/tiled-style.js';
import { writeProgram } from '../paint/write-program.js';
import type { Drawing, Style } from '../style.js';
import { InkBuffer } from './ink-buffer.js';
import { previewOf } from './preview.js';
import { type PenProblem, preparePenDrawing } from './problem.js';
import { overlapOf } from './tile-target.js';
import { viewingBlur } from './viewing-blur.js';

/** A job draws a tile's first path at the first visit, and refines it from then on. */
async function createWorker(problem: PenProblem): Promise<(job: TileJob) => TileResult> {
  const { sigma, resolution, unit } = problem.surface;
  const kernel = await loadKernel();
  const blur = viewingBlur(sigma);
  blur.taps.forEach((weight, offset) => kernel.setBlurTap(offset, weight));
  const moveTable = new MoveTable(resolution, unit);
  return (job) => {
    const isFirstVisit = job.state.visits === 0;
    const search = new TileSearch(
      problem,
      job,
      new InkBuffer(kernel, problem, blur, { ...job, isFirstVisit }),
      moveTable,
    );
    if (isFirstVisit) search.buildFirstPath();
    else {
      search.load(job.state.path);
      search.refine();
    }
    return search.result();
  };
}

function leader(problem: PenProblem, state: TiledState): Drawing {
  return writeProgram(problem, pathsOf(state));
}

export const penStyle: Style<PenProblem, TiledState, TileJob, TileResult> = {
  defaults: { size: 1024, maxSteps: 100_000, maxNodes: LIMITS.steps, tones: 'lifted' },
  defaultSeconds: 16,
  prepare: preparePenDrawing,
  start: (problem) => blankState(problem, problem.leastPrice),
  plan: (problem, { tiles }) =>
    planRound(problem, tiles, 2 * overlapOf(problem.surface) + 4 * problem.surface.sigma + 2, 0),
  createWorker,
  merge: mergeRound,
  status: (problem, state) => statusOf(problem, state, problem.surface.width * problem.surface.height),
  leader,
  preview: ({ surface, canvas, ancestor }, state, size) =>
    previewOf(surface, ancestor?.picture ?? parseColour(canvas.background), pathsOf(state), size),
  conclude: (problem, state) => Promise.resolve({ winner: leader(problem, state), front: [] }),
};
