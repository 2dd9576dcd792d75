/** Parsimony pressure for figures: what a program's size costs, and so which program on the Pareto front wins. */
import { type Individual, rank, type SizeCost } from '../../gp/individual.js';
import { log } from '../../support/portable-math.js';
import type { Settings } from '../settings.js';

/** Up to about this size every node is charged in full. The eye counts the nodes of a long program by their share. */
const SHORT_PROGRAM = 40;

export function sizeCostOf({ parsimony }: Pick<Settings, 'parsimony'>): SizeCost {
  const known: number[] = [];
  return (nodes) => (known[nodes] ??= parsimony * SHORT_PROGRAM * log(1 + nodes / SHORT_PROGRAM));
}

/** The smallest program that is as good as the best to the eye: no larger one saves the error that its nodes cost. */
export function winnerOf(front: readonly Individual[], settings: Pick<Settings, 'parsimony'>): Individual | undefined {
  return rank(front, sizeCostOf(settings)).at(0);
}
