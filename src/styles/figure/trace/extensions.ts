/** The legs that a turtle can take next: along a road to one of its stops, or through the air to another road. */
import { FULL_TURN, PEN_DOWN, PEN_UP } from '../../../language/instructions.js';
import { cheapestCount, loopPrice, movePrice, turnPrice } from '../../../language/numeric/cost.js';
import { type Action, NO_CHANGE } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';
import { type Departure, type Leg, type Trail, turning } from './beam-node.js';
import { hasPassed } from './coverage-simulator.js';
import type { Atlas } from './curve-graph.js';
import { DEGREE, distanceBetween, headingAt, isClosed, passes, placeOf, type Point, pointAt } from './curve.js';
import type { Road } from './edges.js';
import type { Facets, Ruler } from './quantiser.js';

/** A way along a road from the place `s`: toward greater places if `sense` is 1, and back if it is -1. */
export interface Exit extends Departure {
  road: Road;
  s: number;
  sense: number;
}

/** A turtle is on a road within this much more than the tolerance, and has arrived this near to a stop. */
const ON_ROAD_MARGIN = 0.9;
const ARRIVED = 1.2;
/** Beyond this, an arc's chord is too short to aim along. */
const WIDEST_AIMED_SWEEP = 200;
const JUMPS = { nearest: 5, others: 3 };
const LIFT: Action = { ...NO_CHANGE, pen: PEN_UP };
const LOWER: Action = { ...NO_CHANGE, pen: PEN_DOWN };

export function exitsAt({ roads, tolerance }: Atlas, place: Point): Exit[] {
  const exits: Exit[] = [];
  for (const road of roads) {
    if (!passes(road, place, tolerance + ON_ROAD_MARGIN)) continue;
    const s = placeOf(road, place);
    const heading = headingAt(road, s);
    if (isClosed(road) || s < road.to - ARRIVED) exits.push({ road, s, sense: 1, heading, radius: road.radius });
    if (isClosed(road) || s > road.from + ARRIVED) {
      exits.push({ road, s, sense: -1, heading: heading + FULL_TURN / 2, radius: -road.radius });
    }
  }
  return exits;
}

function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x) / DEGREE;
}

export function strokesFrom(trail: Trail, exit: Exit, ruler: Ruler, offer: (leg: Leg) => void): void {
  const { road, s, sense } = exit;
  const closed = isClosed(road);
  for (const stop of road.stops) {
    let ahead = (stop.s - s) * sense;
    while (closed && ahead <= ARRIVED) ahead += road.to - road.from;
    if (ahead <= ARRIVED) continue;
    if (road.radius === 0) {
      const leg = straightTo(trail, stop, ruler, exit);
      if (leg) offer(leg);
      continue;
    }
    const degrees = Math.round(ahead / road.radius / DEGREE);
    const aim = degrees <= WIDEST_AIMED_SWEEP ? bearing(trail, stop) : exit.heading + (sense * degrees) / 2;
    for (const facets of ruler.facetsFor(road.radius, degrees)) offer(arcLeg(trail, exit, facets, aim, ruler));
  }
  if (!closed) return;
  for (const facets of ruler.facetsFor(road.radius, FULL_TURN)) {
    const around = (count: number): Leg => {
      const nodes = loopPrice(count, movePrice(facets.side) + turnPrice(facets.turn));
      return arcLeg(trail, exit, { ...facets, count, nodes }, exit.heading + (sense * count * facets.turn) / 2, ruler);
    };
    offer(around(facets.count));
    // Going on round a closed circle is free, and a round count is cheap.
    const count = cheapestCount(facets.count, 1, 2);
    if (count > facets.count) offer(around(count));
  }
}

function straightTo(trail: Trail, end: Point, ruler: Ruler, departure: Departure | undefined): Leg | undefined {
  const length = distanceBetween(trail, end);
  const distance = ruler.distanceFor(length);
  if (distance === 0) return undefined;
  const turn = ruler.turnFor(trail.heading, bearing(trail, end), length);
  return { turn, actions: [{ type: 'move', distance }], nodes: movePrice(distance), departure };
}

/** `aim` is the heading halfway along. Each round may turn before its side or after, whichever is cheaper to enter. */
function arcLeg(trail: Trail, exit: Exit, { count, side, turn, nodes }: Facets, aim: number, ruler: Ruler): Leg {
  const bend = exit.sense * turn;
  const first = aim - ((count - 1) * bend) / 2;
  const reach = 2 * exit.road.radius * Math.sin(Math.min(Math.PI / 2, (count * turn * DEGREE) / 2));
  const [late, early] = [ruler.turnFor(trail.heading, first, reach), ruler.turnFor(trail.heading + bend, first, reach)];
  const move: Action = { type: 'move', distance: side };
  const turnsFirst = turnPrice(early) < turnPrice(late);
  const body = turnsFirst ? [turning(bend), move] : [move, turning(bend)];
  return { turn: turnsFirst ? early : late, actions: [{ type: 'loop', count, body }], nodes, departure: exit };
}

/** Jumps to roads that are not yet drawn: to the nearest stops, and to a few others. */
export function jumpsFrom(trail: Trail, atlas: Atlas, ruler: Ruler, random: Random, offer: (leg: Leg) => void): void {
  const unfinished = atlas.roads.filter((_, road) => atlas.marksOfRoad[road].some((mark) => !hasPassed(trail, mark)));
  const landings: { place: Point; distance: number }[] = [];
  for (const road of unfinished) {
    for (const place of isClosed(road) ? [...road.stops, pointAt(road, placeOf(road, trail))] : road.stops) {
      const distance = distanceBetween(trail, place);
      if (distance > ARRIVED) landings.push({ place, distance });
    }
  }
  landings.sort((a, b) => a.distance - b.distance);
  for (let at = 0; at < Math.min(landings.length, JUMPS.nearest + JUMPS.others); at++) {
    const { place } = landings[at < JUMPS.nearest ? at : random.between(JUMPS.nearest, landings.length - 1)];
    const leg = straightTo(trail, place, ruler, undefined);
    if (leg) offer({ ...leg, actions: [LIFT, ...leg.actions, LOWER], nodes: leg.nodes + 2 });
  }
}
