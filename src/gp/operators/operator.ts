/** The one type of variation operator, and the weighted table that operators are drawn from. */
import type { Program } from '../../language/program.js';
import type { Random } from '../../support/random.js';

export interface Operator<P = Program> {
  name: string;
  /** How often it is drawn, beside the others in its table. */
  weight: number;
  /**
   * Gives a child, or `parent` itself if it finds nothing to do, and changes neither argument. A crossover takes
   * something from `mate`; a mutation ignores it.
   */
  apply(parent: P, random: Random, mate: P): P;
}

export interface Variation<P> {
  child: P;
  operator: string;
}

/** Draws operators by weight until one changes the parent. If none of them does, there is no result. */
export function applyAny<P>(
  table: readonly Operator<P>[],
  parent: P,
  random: Random,
  mate: P = parent,
): Variation<P> | undefined {
  for (let left = table; left.length > 0;) {
    const operator = random.pickWeighted(left);
    const child = operator.apply(parent, random, mate);
    if (child !== parent) return { child, operator: operator.name };
    left = left.filter((other) => other !== operator);
  }
  return undefined;
}

/** The same operators, with weights that add up to `total`, for mixing with other tables. */
export function withTotalWeight<P>(table: readonly Operator<P>[], total: number): Operator<P>[] {
  const sum = table.reduce((weights, { weight }) => weights + weight, 0);
  return table.map((operator) => ({ ...operator, weight: (operator.weight * total) / sum }));
}
