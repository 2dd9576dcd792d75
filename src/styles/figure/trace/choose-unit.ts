/** Chooses the length of FWD_1. A drawing is scaled to fit, so that is free, and a good choice makes lengths cheap. */
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import type { Edge } from './edges.js';
import { FACET_TURNS, Quantiser } from './quantiser.js';

/** A straight length, or an arc of a radius. */
interface Span {
  length: number;
  radius: number;
}

/** The distances that one or two nodes spell, the cheaper ones more often. */
const CHEAP_DISTANCES = [1, 1, 2, 2, 3, 3, 5, 5, 10, 10, 50, 50, 100, 100, 4, 6, 15, 20, 30, 60, 150];
const CHEAP_SIDES = [1, 1, 2, 3, 5, 10];
const MOST_SPANS = 24;
/** What a length costs that the unit cannot measure: about a detour. */
const UNMEASURABLE = 9;
/** Finer units than this only make every number long. */
const FINEST_UNIT = 0.1;
/** The unit when there is no choice: fine enough to measure anything. */
export const PLAIN_UNIT = 0.5;

/** The best of so many `tries`, each of which makes one span cheap. Fewer tries give more variety. */
export function chooseQuantiser(edges: readonly Edge[], strictness: number, tries: number, random: Random): Quantiser {
  const all = edges.flatMap(spansOf);
  if (all.length === 0) return new Quantiser(PLAIN_UNIT, strictness);
  const spans = all.length > MOST_SPANS ? Array.from({ length: MOST_SPANS }, () => random.pick(all)) : all;
  let [best, least] = [new Quantiser(PLAIN_UNIT, strictness), Infinity];
  for (let tried = 0; tried < tries; tried++) {
    const unit = refined(unitFor(random.pick(spans), random), spans);
    if (unit < FINEST_UNIT) continue;
    const quantiser = new Quantiser(unit, strictness);
    const cost = spans.reduce((sum, span) => sum + costOf(span, quantiser), 0);
    if (cost < least) [best, least] = [quantiser, cost];
  }
  return best;
}

function spansOf({ from, to, radius, vertices }: Edge): Span[] {
  const whole = { length: to - from, radius };
  if (radius > 0) return [whole, whole];
  const parts = vertices.slice(1).map(({ s }, at) => ({ length: s - vertices[at].s, radius }));
  return parts.length > 1 ? [whole, ...parts] : parts;
}

function unitFor({ length, radius }: Span, random: Random): number {
  if (radius === 0) return length / random.pick(CHEAP_DISTANCES);
  return (2 * radius * sin((random.pick(FACET_TURNS) * RADIANS_PER_DEGREE) / 2)) / random.pick(CHEAP_SIDES);
}

/** One measurement is rough, so the unit is fitted to all the lengths that it nearly divides. */
function refined(unit: number, spans: readonly Span[]): number {
  const quantiser = new Quantiser(unit, 1);
  let [products, squares] = [0, 0];
  for (const { length, radius } of spans) {
    if (radius > 0) return unit;
    const distance = quantiser.distanceFor(length);
    products += distance * length;
    squares += distance * distance;
  }
  return squares > 0 ? products / squares : unit;
}

function costOf({ length, radius }: Span, quantiser: Quantiser): number {
  if (radius > 0)
    return (
      quantiser.facetsFor(radius, Math.round(length / radius / RADIANS_PER_DEGREE)).at(0)?.cost ?? 2 * UNMEASURABLE
    );
  const distance = quantiser.distanceFor(length);
  return distance > 0 ? Math.min(UNMEASURABLE, quantiser.lengthCost(distance, length)) : UNMEASURABLE;
}
