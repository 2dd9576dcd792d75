/** Parsimony pressure for figures: what a program's size costs, and so which program on the Pareto front wins. */
import type { Individual } from '../../gp/individual.js';
import type { Settings } from '../settings.js';

/** Up to about this size every node is charged in full. The eye counts the nodes of a long program by their share. */
const SHORT_PROGRAM = 40;

/** What a program's size costs, in the measure's terms. */
export function sizeCost(nodes: number, { parsimony }: Pick<Settings, 'parsimony'>): number {
  return parsimony * SHORT_PROGRAM * Math.log1p(nodes / SHORT_PROGRAM);
}

/** The smallest program that is as good as the best to the eye: no larger one saves the error that its nodes cost. */
export function winnerOf(front: readonly Individual[], settings: Pick<Settings, 'parsimony'>): Individual | undefined {
  const costs = front.map(({ program, error }) => error + sizeCost(program.length, settings));
  return front[costs.indexOf(Math.min(...costs))];
}
