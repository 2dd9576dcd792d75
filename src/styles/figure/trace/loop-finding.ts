/**
 * Finds loops by trying them: the last few legs, and a turn onto a road that leaves as the first of them did, are
 * repeated for as long as they stay on the sketch. That one move finds polygons, rosettes, rows and loops of loops.
 */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { cheapestCount, loopPrice, periodOf, turnPrice } from '../../../language/numeric/cost.js';
import type { Action, Outline } from '../../../language/numeric/outline.js';
import { type Departure, type Leg, type Trail, turning } from './beam-node.js';
import type { Scout } from './coverage-simulator.js';
import type { Exit } from './extensions.js';

/** Takes a leg that follows `before` and leaves the turtle as the scout now is. */
export type Accept = (before: Trail, leg: Leg) => void;

const LONGEST_BODY = 14;
const MOST_ROUNDS_TRIED = 72;
/** A measured turn is taken for one that closes sooner, if that is within so many degrees. */
const SNAP = 3;
const SAME_RADIUS = 0.15;

export function foldsOf(trail: Trail, exits: readonly Exit[], scout: Scout, accept: Accept): void {
  let actions: Outline = [];
  let first = trail;
  for (let legs = 1; legs <= LONGEST_BODY && first.leg && first.before; legs++, first = first.before) {
    const { leg, before } = first;
    actions = [...leg.actions, ...actions];
    scout.work += exits.length + legs;
    const tried: number[] = [];
    for (const exit of exits) {
      if (!leg.departure || !isAlike(exit, leg.departure)) continue;
      for (const rotation of rotationsNear(exit.heading - leg.departure.heading)) {
        if (tried.includes(rotation)) continue;
        tried.push(rotation);
        const closing = before.heading + leg.turn + rotation - trail.heading;
        const nodes = trail.nodes - before.nodes - turnPrice(leg.turn) + turnPrice(closing);
        repeat(trail, before, { ...leg, actions, nodes }, closing, scout, accept);
      }
    }
    actions = [turning(leg.turn), ...actions];
  }
}

function isAlike(a: Departure, b: Departure): boolean {
  return Math.abs(a.radius - b.radius) <= SAME_RADIUS * Math.abs(a.radius);
}

/** The whole turn that closes soonest, and the nearest one if that is well apart from it. */
function rotationsNear(measured: number): number[] {
  const nearest = Math.round(measured);
  let best = nearest;
  for (let turn = Math.ceil(measured - SNAP); turn <= measured + SNAP; turn++) {
    if (periodOf(turn) < periodOf(best)) best = turn;
  }
  return (Math.abs(best - measured) > 1 ? [best, nearest] : [best]).map((turn) => modulo(turn, FULL_TURN));
}

/** `round` has been drawn once, from `before` to `trail`. Offers a loop for each further round that fits. */
function repeat(trail: Trail, before: Trail, round: Leg, closing: number, scout: Scout, accept: Accept): void {
  const offer = (count: number): void => {
    const turnsFirst = turnPrice(round.turn - closing) < turnPrice(round.turn);
    const body: Action[] = turnsFirst ? [turning(closing), ...round.actions] : [...round.actions, turning(closing)];
    const { heading } = scout;
    if (turnsFirst) scout.heading = modulo(heading - closing, FULL_TURN);
    accept(before, {
      turn: turnsFirst ? round.turn - closing : round.turn,
      actions: [{ type: 'loop', count, body }],
      nodes: loopPrice(count, round.nodes),
      departure: round.departure,
    });
    scout.heading = heading;
  };
  const advance = (): boolean => {
    const stays = scout.follow(round.actions);
    scout.heading = modulo(scout.heading + closing, FULL_TURN);
    return stays;
  };

  scout.resume(trail, closing);
  const entry = modulo(before.heading + round.turn, FULL_TURN);
  if (scout.isAt(before.x, before.y, entry)) return;
  let period = 0;
  for (let count = 2; count <= MOST_ROUNDS_TRIED && period === 0; count++) {
    const { left } = scout;
    if (!advance() || (count === 2 && scout.left === left)) return;
    if (scout.isAt(before.x, before.y, entry)) period = count;
    else if (scout.left < left) offer(count);
    else if (count > FULL_TURN / 2 || scout.heading === entry) return;
  }
  // The figure has closed, so more rounds draw nothing new. They may be cheaper, or end at a better place.
  const { flaw } = scout;
  const cheapest = period > 0 ? cheapestCount(period, 1, round.nodes) : 0;
  for (let extra = 0; extra < period; extra++) {
    const count = cheapestCount(period + extra, period, round.nodes);
    if (extra === 0 || count === cheapest || (period <= 8 && loopPrice(count, round.nodes) <= round.nodes + 2))
      offer(count);
    if (period > 8 && extra >= cheapest % period) return;
    advance();
    scout.flaw = flaw;
  }
}
