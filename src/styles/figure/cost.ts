/** What a figure's size costs, which is the parsimony pressure, and how much error it may have. */
import type { SizeCost } from '../../gp/individual.js';
import { log } from '../../support/portable-math.js';
import type { Settings } from '../settings.js';

/** With more error than this the figure has not been found yet, however short the program is. */
export const FOUND = 0.03;

/** Up to about this size every node is charged in full. The eye counts the nodes of a long program by their share. */
const SHORT_PROGRAM = 40;

export function sizeCostOf({ parsimony }: Pick<Settings, 'parsimony'>): SizeCost {
  const known: number[] = [];
  return (nodes) => (known[nodes] ??= parsimony * SHORT_PROGRAM * log(1 + nodes / SHORT_PROGRAM));
}
