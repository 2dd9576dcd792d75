/** The coordinator's side of the figure style: merges the results of a round into its state. */
import { rank } from '../../gp/individual.js';
import { migrate } from '../../gp/island-model.js';
import { packIndividuals, unpackIndividuals } from '../../gp/packed-individuals.js';
import { ParetoFront } from '../../gp/pareto-front.js';
import { addObservations, type Observations } from '../../gp/statistics.js';
import { progressOf } from '../../gp/status.js';
import { hashOf } from '../../language/program.js';
import { uses } from '../parts.js';
import { sizeCostOf } from './cost.js';
import { frontOf, judged } from './finalists.js';
import type { FigureIslandResult } from './island-worker.js';
import type { FigureProblem } from './problem.js';
import { epochOf, isBetweenEpochs, isDetailed } from './schedule.js';
import type { Effort, Finalist } from './search.js';
import { SEARCH_NAMES, SEARCHES } from './searches.js';
import type { FigureState } from './state.js';
import { isFound, isProgress, milestoneOf, patienceFor } from './stopping.js';
import type { FigureResult } from './worker.js';

export function mergeResults(problem: FigureProblem, state: FigureState, results: FigureResult[]): FigureState {
  const sizeCost = sizeCostOf(problem.settings);
  const bred = results.flatMap((done) => (done.search === 'islands' ? [done.result] : []));
  const merged = { ...state, searches: { ...state.searches }, finished: false };
  if (bred.length > 0) {
    const members = new ParetoFront([state, ...bred].flatMap(({ front }) => unpackIndividuals(front))).members();
    const islands = bred.map(({ island }) => island);
    [merged.islands, merged.front] = [migrate(islands, problem.settings, sizeCost), packIndividuals(members)];
  }
  const efforts: Effort[] = [];
  for (const name of SEARCH_NAMES) {
    const own = results.flatMap((done) => (done.search === name ? [done.result] : []));
    if (own.length === 0) continue;
    const { state: next, candidates } = SEARCHES[name].merge(problem, state.searches[name], own);
    merged.searches[name] = next;
    merged.finalists = frontOf(rank([...merged.finalists, ...judged(problem, candidates)], sizeCost));
    efforts.push(...own);
  }
  merged.statistics = addObservations(state.statistics, observationsOf(state, bred, efforts, merged.finalists));
  return isBetweenEpochs(problem, merged.islands) ? endEpoch(problem, merged) : merged;
}

/** The finalists count as one more population, whose births are all that the other searches evaluated. */
function observationsOf(
  { statistics, islands }: FigureState,
  bred: readonly FigureIslandResult[],
  efforts: readonly Effort[],
  finalists: readonly Finalist[],
): Observations[] {
  const before = progressOf(statistics).generation;
  const idle = before - islands[0].generation;
  const generations = bred.length > 0 ? bred[0].island.generation - islands[0].generation : 1;
  const snapshots = Array.from({ length: generations }, (_, at) => ({
    generation: before + 1 + at,
    births: at === 0 ? efforts.reduce((sum, { evaluations }) => sum + evaluations, 0) : 0,
    errors: Float64Array.from(finalists, ({ error }) => error),
    hashes: Float64Array.from(finalists, ({ program }) => hashOf(program)),
    totalNodes: finalists.reduce((sum, { nodes }) => sum + nodes, 0),
  }));
  return [
    ...bred.map(({ observations }) => ({
      ...observations,
      snapshots: observations.snapshots.map((snapshot) => ({ ...snapshot, generation: snapshot.generation + idle })),
    })),
    ...efforts.map(({ operators }) => ({ snapshots: [], operators })),
    { snapshots, operators: {} },
  ];
}

function endEpoch(problem: FigureProblem, state: FigureState): FigureState {
  const { settings } = problem;
  const { generation } = progressOf(state.statistics);
  const epoch = epochOf(problem, state);
  const leader = epoch.ranked.at(0);
  const best =
    leader && isProgress(leader, state.best, settings) ? milestoneOf(leader, generation, settings) : state.best;
  const finished =
    uses(settings, 'early-stop') &&
    leader !== undefined &&
    isFound(leader, state.front.errors) &&
    generation - best.generation >= patienceFor(leader, isDetailed(problem)) &&
    !SEARCH_NAMES.some((name) => SEARCHES[name].isGaining?.(problem, state.searches[name], epoch));
  return { ...state, epoch: state.epoch + 1, best, finished };
}
