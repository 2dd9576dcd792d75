import { type Review, unlikeness } from '../../fitness/looks/critic.js';
import type { Program } from '../../language/program.js';

export interface Reviewed {
  program: Program;
  review: Review;
}

/** Two drawings that are closer than this are near twins. */
export const TWINS = 0.16;
/** A drawing this far from all the others is as new as it need be. */
const STRANGERS = 0.55;

/** The distance to the most like of the others. */
export function nearest({ review }: Reviewed, others: readonly Reviewed[]): number {
  return others.reduce((least, other) => Math.min(least, unlikeness(review, other.review)), STRANGERS);
}

/** What a drawing would add to a set, given its distance from it. Below 0 for one that is dull or a near twin. */
export function worth({ review }: Reviewed, distance: number): number {
  return review.fitness * Math.sqrt(distance / STRANGERS) - 2 * Number(review.isDull) - Number(distance < TWINS);
}

/** Up to `count` of the best and most varied, picked one by one. None is dull, or a near twin of another. */
export function chooseVaried<T extends Reviewed>(
  candidates: readonly T[],
  count: number,
  present: readonly Reviewed[] = [],
): T[] {
  const distances = candidates.map((candidate) => nearest(candidate, present));
  const chosen: T[] = [];
  while (chosen.length < count) {
    const worths = candidates.map((candidate, at) => worth(candidate, distances[at]));
    const best = worths.reduce((leader, value, at) => (value > worths[leader] ? at : leader), 0);
    if (!(worths[best] > 0)) break;
    chosen.push(candidates[best]);
    candidates.forEach(({ review }, at) => {
      distances[at] = Math.min(distances[at], unlikeness(review, candidates[best].review));
    });
  }
  return chosen;
}
