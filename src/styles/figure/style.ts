/** Finds a program that looks like a line drawing, and among those that do, a short one. */
import { LineMatch } from '../../fitness/line-match.js';
import { grammarOf } from '../../gp/grammar.js';
import { rank } from '../../gp/individual.js';
import { type OperatorStatistics, sumOfOperators } from '../../gp/statistics.js';
import { progressOf, type Status } from '../../gp/status.js';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { linesOn } from '../../turtle/canvas.js';
import type { Drawing, Fidelity, Outcome, Style } from '../style.js';
import { sizeCostOf } from './cost.js';
import { withFewestRepeats } from './fewest-repeats.js';
import { frontOf, judged, likenessOf, rankedIn } from './finalists.js';
import { canvasOfPlaced } from './placed.js';
import { contendersOf, type Polished, Polisher } from './polish.js';
import { mergeResults } from './merge.js';
import { type FigureProblem, prepareFigure } from './problem.js';
import { foreseeJob, planJobs } from './schedule.js';
import type { Finalist } from './search.js';
import { type FigureState, startState } from './state.js';
import { tidyDrawingOf, type TidyState } from './tidy/tidy-search.js';
import { createFigureWorker, type FigureJob, type FigureResult } from './worker.js';

/** The last polish comes after the search's time is up, so it gets a share of a job's `effort`, on a few `programs`. */
const LAST_POLISH = { effort: 0.15, programs: 3 };
/** About three rounds, which is all that a plain figure takes. */
const WARM_UP_JOBS = 30;

function drawingOf(problem: FigureProblem, finalist: Finalist): Drawing {
  const { canvas, settings, art } = problem;
  // A user's fitness may count lines or steps, so the program that it scored is left as it is.
  if (settings.fitness !== undefined) return { program: finalist.program, canvas };
  const placed = art ? canvasOfPlaced(finalist, canvas, art) : canvas;
  return {
    program: withFewestRepeats(finalist.program, grammarOf(settings)),
    canvas: { ...placed, lineWidth: settings.lineWidth ?? placed.lineWidth },
  };
}

function status(problem: FigureProblem, state: FigureState): Status {
  const winner = rankedIn(problem, state).at(0);
  const best = winner && { error: winner.error, nodes: winner.program.length };
  return { ...progressOf(state.statistics), error: Infinity, nodes: 0, ...best, finished: state.finished };
}

function winnerAmong(ranked: readonly Finalist[]): Finalist {
  if (ranked.length === 0)
    throw new InputError('no program has drawn a line yet: allow a larger population or more nodes');
  return ranked[0];
}

function fidelityOf(problem: FigureProblem, { program, frame, lineWidth }: Finalist): Fidelity | undefined {
  const { art, canvas, tracedNodes } = problem;
  if (!art) return undefined;
  const match = likenessOf(problem)?.match ?? new LineMatch(art);
  const { precision, recall, distance } = match.compare(linesOn(program, { ...canvas, frame, lineWidth }));
  return {
    precision: Number(precision.toFixed(3)),
    recall: Number(recall.toFixed(3)),
    distance: Number(distance.toFixed(6)),
    tracedNodes,
  };
}

/** Polishes the leader, and the best of the shorter candidates, which may only have been placed badly. */
async function withLastPolish(
  problem: FigureProblem,
  ranked: Finalist[],
): Promise<{ ranked: Finalist[]; operators: OperatorStatistics[] }> {
  const { art, settings } = problem;
  const likeness = likenessOf(problem);
  if (!art || !likeness) return { ranked, operators: [] };
  const [polisher, random] = [new Polisher(art, settings, likeness), new Random(`${settings.seed}/last polish`)];
  const polished: Polished[] = [];
  for (const finalist of contendersOf(art, ranked).slice(0, LAST_POLISH.programs)) {
    polished.push(await polisher.polish(finalist, random, LAST_POLISH.effort));
  }
  const finalists = judged(
    problem,
    polished.map(({ candidate }) => candidate),
  );
  return {
    ranked: rank([...ranked, ...finalists], sizeCostOf(settings)),
    operators: polished.map(({ operators }) => operators),
  };
}

async function conclude(problem: FigureProblem, state: FigureState): Promise<Outcome> {
  const { ranked, operators } = await withLastPolish(problem, rankedIn(problem, state, Infinity));
  const winner = winnerAmong(ranked);
  const drawing = drawingOf(problem, winner);
  return {
    winner: drawing,
    tidy: tidyDrawingOf(problem, state.searches.tidy as TidyState, drawing),
    front: frontOf(ranked).map((finalist) => ({ ...drawingOf(problem, finalist), error: finalist.error })),
    lineage: winner.lineage,
    operators: sumOfOperators([state.statistics.operators, ...operators]),
    fidelity: fidelityOf(problem, winner),
    lineArt: problem.art,
  };
}

export const figureStyle: Style<FigureProblem, FigureState, FigureJob, FigureResult> = {
  defaults: { parsimony: 0.001, population: 96, crossoverRate: 0.15 },
  defaultSeconds: 20,
  prepare: prepareFigure,
  start: startState,
  plan: planJobs,
  foresee: foreseeJob,
  createWorker: createFigureWorker,
  warmUpJobs: ({ settings }) => (settings.fitness === undefined ? WARM_UP_JOBS : 0),
  merge: mergeResults,
  status,
  leader: (problem, state) => drawingOf(problem, winnerAmong(rankedIn(problem, state))),
  conclude,
};
