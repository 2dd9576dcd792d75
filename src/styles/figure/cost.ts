/** Parsimony pressure for figures: what a program's size costs. */
import type { SizeCost } from '../../gp/individual.js';
import { log } from '../../support/portable-math.js';
import type { Settings } from '../settings.js';

/** Up to about this size every node is charged in full. The eye counts the nodes of a long program by their share. */
const SHORT_PROGRAM = 40;

export function sizeCostOf({ parsimony }: Pick<Settings, 'parsimony'>): SizeCost {
  const known: number[] = [];
  return (nodes) => (known[nodes] ??= parsimony * SHORT_PROGRAM * log(1 + nodes / SHORT_PROGRAM));
}
