/** The search for the figure that a shaky drawing was meant to be: a few more islands, on its regularised lines. */
import { grammarOf } from '../../../gp/grammar.js';
import { linearCost, rank } from '../../../gp/individual.js';
import { emptyIslands } from '../../../gp/island-model.js';
import type { Island, IslandJob } from '../../../gp/island.js';
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from '../../../gp/packed-individuals.js';
import { ParetoFront } from '../../../gp/pareto-front.js';
import { SKELETON_SIZE } from '../../../image/skeleton.js';
import { uses } from '../../parts.js';
import type { Drawing } from '../../style.js';
import { withColourPrefix } from '../colour-prefix.js';
import { withFewestRepeats } from '../fewest-repeats.js';
import { createIslandWorker, type FigureIslandResult, TRACING_INTERVAL } from '../island-worker.js';
import type { FigureProblem } from '../problem.js';
import { regularFigureOf } from '../regularities.js';
import type { Effort, Epoch, Search } from '../search.js';
import { squaredUp } from './square-up.js';

export interface TidyState {
  islands: Island[];
  front: PackedIndividuals;
}

type TidyResult = Effort & Pick<FigureIslandResult, 'island' | 'front'>;

const ISLANDS = 4;
/** Regular figures are quickly found. */
const GENERATIONS = 60;
/** A node is dearer than in a faithful copy, so that none is spent on what is left of the wobble. */
const PARSIMONY = 0.004;
/** A tidy figure has at most this error against the regularised lines, and at most so many nodes and this share of the winner's. */
const WORTH_SHOWING = { error: 0.08, nodes: 60, share: 0.8 };
/** A winner that is this short and this close is tidy already. */
const PLAIN = { nodes: 14, error: 0.015 };

function isAtWork(problem: FigureProblem, { islands }: TidyState, { ranked }: Epoch): boolean {
  const leader = ranked.at(0);
  if (!leader || (leader.nodes <= PLAIN.nodes && leader.error <= PLAIN.error)) return false;
  return islands[0].generation < GENERATIONS && regularFigureOf(problem) !== undefined;
}

export const tidySearch: Search<TidyState, IslandJob, TidyResult> = {
  start: ({ settings }) => ({
    islands: emptyIslands({ ...settings, seed: `${settings.seed}/tidy`, islands: ISLANDS }),
    front: packIndividuals([]),
  }),

  isGaining: isAtWork,

  plan(problem, state, epoch): IslandJob[] {
    const generations = uses(problem.settings, 'evolution') ? TRACING_INTERVAL : 1;
    const jobFor = (island: Island, index: number): IslandJob => ({
      island,
      index,
      until: island.generation + generations,
    });
    return isAtWork(problem, state, epoch) ? state.islands.map(jobFor) : [];
  },

  createWorker(problem) {
    const { skeleton } = regularFigureOf(problem) ?? problem;
    const worker = createIslandWorker({
      ...problem,
      skeleton,
      settings: { ...problem.settings, parsimony: PARSIMONY },
    });
    return async (job) => {
      const { island, front, observations } = await (await worker)(job);
      const evaluations = observations.snapshots.reduce((sum, { births }) => sum + births, 0);
      return { island, front, evaluations, operators: observations.operators };
    };
  },

  merge(_, state, results) {
    const members = new ParetoFront([state, ...results].flatMap(({ front }) => unpackIndividuals(front))).members();
    return { state: { islands: results.map(({ island }) => island), front: packIndividuals(members) }, candidates: [] };
  },
};

/** The tidy figure, if one was found that fits and is clearly simpler than the winner. */
export function tidyDrawingOf(problem: FigureProblem, { front }: TidyState, winner: Drawing): Drawing | undefined {
  const { canvas, colourPrefix, settings } = problem;
  const best = rank(unpackIndividuals(front), linearCost(PARSIMONY)).at(0);
  const regular = best && best.error <= WORTH_SHOWING.error && regularFigureOf(problem);
  if (!regular) return undefined;
  const shape = squaredUp(best.program, regular, grammarOf(problem.islandSettings));
  const program = withFewestRepeats(withColourPrefix(shape, colourPrefix), grammarOf(settings));
  if (program.length > Math.min(WORTH_SHOWING.nodes, WORTH_SHOWING.share * winner.program.length)) return undefined;
  const inPixels = (units: number, from: number = 0): number =>
    Number((from + (units * Math.max(canvas.frame.width, canvas.frame.height)) / SKELETON_SIZE).toFixed(2));
  const { x, y, width, height } = regular.frame;
  const frame = {
    x: inPixels(x, canvas.frame.x),
    y: inPixels(y, canvas.frame.y),
    width: inPixels(width),
    height: inPixels(height),
  };
  return { program, canvas: { ...canvas, frame } };
}
