/** A drawing is scaled to fit, so the length of FWD_1 is free. A good one makes the figure's lengths cheap numbers. */
import type { Random } from '../../../support/random.js';
import { DEGREE } from './curve.js';
import type { Road } from './edges.js';
import { FACET_TURNS, Ruler } from './quantiser.js';

/** A straight length, or an arc of a radius. */
interface Stretch {
  length: number;
  radius: number;
}

/** The distances that one or two nodes spell, the cheaper ones more often. */
const CHEAP_DISTANCES = [1, 1, 2, 2, 3, 3, 5, 5, 10, 10, 50, 50, 100, 100, 4, 6, 15, 20, 30, 60, 150];
const CHEAP_SIDES = [1, 1, 2, 3, 5, 10];
const MOST_STRETCHES = 24;
/** What a length costs that the unit cannot measure: about a detour. */
const UNMEASURABLE = 9;
/** Finer units than this only make every number long. */
const FINEST_UNIT = 0.1;
/** The unit when there is no choice: fine enough to measure anything. */
export const PLAIN_UNIT = 0.5;

/** The best of so many `tries`, each of which makes one stretch cheap. Fewer tries give more variety. */
export function chooseRuler(roads: readonly Road[], strictness: number, tries: number, random: Random): Ruler {
  const all = roads.flatMap(stretchesOf);
  if (all.length === 0) return new Ruler(PLAIN_UNIT, strictness);
  const stretches = all.length > MOST_STRETCHES ? Array.from({ length: MOST_STRETCHES }, () => random.pick(all)) : all;
  let [best, least] = [new Ruler(PLAIN_UNIT, strictness), Infinity];
  for (let tried = 0; tried < tries; tried++) {
    const unit = trued(unitFor(random.pick(stretches), random), stretches);
    if (unit < FINEST_UNIT) continue;
    const ruler = new Ruler(unit, strictness);
    const cost = stretches.reduce((sum, stretch) => sum + costOf(stretch, ruler), 0);
    if (cost < least) [best, least] = [ruler, cost];
  }
  return best;
}

function stretchesOf({ from, to, radius, stops }: Road): Stretch[] {
  const whole = { length: to - from, radius };
  if (radius > 0) return [whole, whole];
  const parts = stops.slice(1).map(({ s }, at) => ({ length: s - stops[at].s, radius }));
  return parts.length > 1 ? [whole, ...parts] : parts;
}

function unitFor({ length, radius }: Stretch, random: Random): number {
  if (radius === 0) return length / random.pick(CHEAP_DISTANCES);
  return (2 * radius * Math.sin((random.pick(FACET_TURNS) * DEGREE) / 2)) / random.pick(CHEAP_SIDES);
}

/** One measurement is rough, so the unit is fitted to all the lengths that it nearly divides. */
function trued(unit: number, stretches: readonly Stretch[]): number {
  const ruler = new Ruler(unit, 1);
  let [products, squares] = [0, 0];
  for (const { length, radius } of stretches) {
    if (radius > 0) return unit;
    const distance = ruler.distanceFor(length);
    products += distance * length;
    squares += distance * distance;
  }
  return squares > 0 ? products / squares : unit;
}

function costOf({ length, radius }: Stretch, ruler: Ruler): number {
  if (radius > 0) return ruler.facetsFor(radius, Math.round(length / radius / DEGREE)).at(0)?.cost ?? 2 * UNMEASURABLE;
  const distance = ruler.distanceFor(length);
  return distance > 0 ? Math.min(UNMEASURABLE, ruler.lengthCost(distance, length)) : UNMEASURABLE;
}
