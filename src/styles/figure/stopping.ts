/** When a figure run may end before its time: the figure is found, and nothing has improved on it for a while. */
import type { Settings } from '../settings.js';
import { FOUND, sizeCostOf } from './cost.js';
import { ROSETTE_ORIGIN } from './rosette/rosette-worker.js';
import type { Finalist } from './search.js';

/** The last leader that counted as progress. */
export interface Milestone {
  cost: number;
  nodes: number;
  generation: number;
}

/** A fall in cost is progress if it is worth this share of a node. */
const PROGRESS = 0.25;
/** Generations without progress. A leader has more ways left to shrink for each node beyond those of a plain figure. */
const PATIENCE = { least: 9, plain: 14, perNode: 4, most: 250, detailed: 60 };
/** A generation that the rosette search has to itself is the work of about so many of the islands'. */
const ROSETTE_GENERATION = 3;

export function milestoneOf({ error, nodes }: Finalist, generation: number, settings: Settings): Milestone {
  return { cost: error + sizeCostOf(settings)(nodes), nodes, generation };
}

/** A found figure that only fits a little better does not prolong the run, since the last polish does that anyway. */
export function isProgress(leader: Finalist, last: Milestone, settings: Settings): boolean {
  const wasFound = last.cost - sizeCostOf(settings)(last.nodes) <= FOUND;
  if (wasFound && leader.nodes === last.nodes && settings.fitness === undefined) return false;
  return milestoneOf(leader, 0, settings).cost < last.cost - PROGRESS * settings.parsimony;
}

/** Bold lines with square ends or mitred corners keep some error that no round pen can remove, but not on the islands. */
export function isFound({ error }: Finalist, islandErrors: Float64Array): boolean {
  return error <= FOUND || (error <= 3 * FOUND && islandErrors.some((own) => own <= FOUND));
}

export function patienceFor({ nodes, lineage }: Finalist, isDetailed: boolean): number {
  const patience = PATIENCE.least + PATIENCE.perNode * Math.max(0, nodes - PATIENCE.plain);
  if (!isDetailed) return Math.min(PATIENCE.most, patience);
  return Math.min(PATIENCE.detailed, ROSETTE_ORIGIN in lineage ? patience / ROSETTE_GENERATION : patience);
}
