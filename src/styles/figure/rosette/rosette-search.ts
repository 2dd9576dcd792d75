/**
 * The search for the loop behind a drawing with rotational symmetry. The drawing is folded into one sector, and only
 * the loop's body is evolved. Several populations start afresh when they stall, and send their best to one that never does.
 */
import { uses } from '../../parts.js';
import { FOUND } from '../cost.js';
import type { FigureProblem } from '../problem.js';
import { symmetryOf } from '../regularities.js';
import type { Epoch, Search } from '../search.js';
import { STROKE_ORIGIN } from '../strokes/stroke-search.js';
import { BODIES, errorOf } from './body.js';
import {
  BODY_COST,
  createRosetteWorker,
  ROSETTE_ORIGIN,
  type RosetteJob,
  type RosetteResult,
  type StoredBody,
} from './rosette-worker.js';

export interface RosetteState {
  populations: { bodies: StoredBody[]; idle: number }[];
  /** The lowest cost of any program so far, and the epochs that it has worked in since that fell. */
  best: number;
  idle: number;
}

const POPULATIONS = 4;
/** A population starts afresh after so many jobs without progress. */
const RESTART = 4;
/** A fall in cost is progress if it is worth about half a node. */
const PROGRESS = BODY_COST(0.5);
/** It rests after an epoch without progress for each so many of the winner's nodes, beyond those of a plain figure. */
const PATIENCE = { plain: 20, nodes: 2, most: 40 };
/** Where the islands work but are behind, its jobs are this many times as long, to have about as much time. */
const EFFORT_BESIDE_ISLANDS = 3;
/** While the run goes on, a search that rests still works in every so many epochs. */
const RESTING_INTERVAL = 12;

function patienceOf(problem: FigureProblem, { ranked, foundNodes }: Epoch): number {
  if (!uses(problem.settings, 'symmetry') || ranked.length === 0) return 0;
  const [{ nodes, error }] = ranked;
  const fewest = Math.min(foundNodes, error > FOUND ? Infinity : nodes);
  const patience = fewest === Infinity ? fewest : Math.min(PATIENCE.most, (fewest - PATIENCE.plain) / PATIENCE.nodes);
  return patience > 0 && symmetryOf(problem) ? patience : 0;
}

function costOf(bodies: readonly StoredBody[]): number {
  return Math.min(...bodies.map(({ body }) => errorOf(body) + BODY_COST(BODIES.nodes(body))));
}

export const rosetteSearch: Search<RosetteState, RosetteJob, RosetteResult> = {
  start: () => ({
    populations: Array.from({ length: POPULATIONS }, () => ({ bodies: [], idle: 0 })),
    best: Number.MAX_VALUE,
    idle: 0,
  }),

  isGaining: (problem, { idle }, epoch) => idle < patienceOf(problem, epoch),

  plan(problem, state, epoch): RosetteJob[] {
    const lineage = epoch.ranked.at(0)?.lineage ?? {};
    const patience = ROSETTE_ORIGIN in lineage && !epoch.hasIslands ? Infinity : patienceOf(problem, epoch);
    const symmetry = patience > 0 && symmetryOf(problem);
    if (!symmetry || (state.idle >= patience && epoch.number % RESTING_INTERVAL > 0)) return [];
    const areIslandsBehind = epoch.hasIslands && (ROSETTE_ORIGIN in lineage || STROKE_ORIGIN in lineage);
    const migrants = state.populations.slice(1).flatMap(({ bodies }) => bodies.slice(0, 1));
    return state.populations.map(({ bodies, idle }, at) => ({
      symmetry,
      effort: areIslandsBehind ? EFFORT_BESIDE_ISLANDS : 1,
      population: at === 0 ? [...bodies, ...migrants] : idle < RESTART ? bodies : [],
      seed: `${problem.settings.seed}/rosettes ${epoch.number} ${at}`,
    }));
  },

  createWorker: createRosetteWorker,

  merge(_, state, results) {
    const populations = results.map(({ population: bodies }, at) => {
      const before = state.populations[at];
      const isFresh = (at > 0 && before.idle >= RESTART) || costOf(bodies) < costOf(before.bodies) - PROGRESS;
      return { bodies, idle: isFresh ? 0 : before.idle + 1 };
    });
    // Measuring a candidate on the whole drawing holds up the round, so those far behind are not offered.
    const all = results.flatMap(({ candidates }) => candidates).sort((a, b) => a.cost - b.cost);
    const shortest = all.toSorted((a, b) => a.program.length - b.program.length);
    const candidates = [...new Set([...all.slice(0, 3), ...shortest.slice(0, 3)])];
    const best = Math.min(state.best, all.at(0)?.cost ?? Infinity);
    const hasGained = best < state.best - PROGRESS;
    return {
      state: { populations, best: hasGained ? best : state.best, idle: hasGained ? 0 : state.idle + 1 },
      candidates,
    };
  },
};
