/** Picks drawings that are both good and unlike each other, greedily, by fitness times novelty. */
import { type Assessment, visualDistance } from '../../fitness/aesthetics/aesthetic-measure.js';
import type { Program } from '../../language/program.js';
import { pow } from '../../support/portable-math.js';

export interface Assessed {
  program: Program;
  assessment: Assessment;
}

/** Two drawings that are closer than this are near twins. */
export const TWINS = 0.2;
/** A drawing this far from all the others is as new as it need be. */
const FULL_NOVELTY = 0.8;

/** Worth goes with the fitness to this power: higher gives better turtles, and lower more varied ones. */
const PRESSURE = 3;
/** A program of this many nodes is worth half. Without it, leftovers of old ornaments pile up. */
const HALF_WORTH_NODES = 1000;

/** The distance to the most like of the others. */
export function nearest({ assessment }: Assessed, others: readonly Assessed[]): number {
  return others.reduce((least, other) => Math.min(least, visualDistance(assessment, other.assessment)), FULL_NOVELTY);
}

/**
 * What a drawing would add to a set, given its distance from it: 0 if it is dull or a near twin. The lower
 * `stray` is, the less it gains by being more than just different.
 */
export function worth({ program, assessment }: Assessed, distance: number, stray: number = 1): number {
  const novelty = Math.min(1, distance / (TWINS + stray * (FULL_NOVELTY - TWINS)));
  return assessment.isDull || distance < TWINS
    ? 0
    : (pow(assessment.fitness, PRESSURE) * novelty) / (1 + program.length / HALF_WORTH_NODES);
}

/** Up to `count` of the best and most varied, picked one by one. None is dull, or a near twin of another. */
export function chooseVaried<T extends Assessed>(
  candidates: readonly T[],
  count: number,
  present: readonly Assessed[] = [],
): T[] {
  const distances = candidates.map((candidate) => nearest(candidate, present));
  const chosen: T[] = [];
  while (chosen.length < count) {
    const worths = candidates.map((candidate, at) => worth(candidate, distances[at]));
    const best = worths.reduce((leader, value, at) => (value > worths[leader] ? at : leader), 0);
    if (!(worths[best] > 0)) break;
    chosen.push(candidates[best]);
    candidates.forEach(({ assessment }, at) => {
      distances[at] = Math.min(distances[at], visualDistance(assessment, candidates[best].assessment));
    });
  }
  return chosen;
}
