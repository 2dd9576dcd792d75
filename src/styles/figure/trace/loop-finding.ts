/**
 * Folds repetition into loops by trying it: the last few extensions, and a turn onto an edge that leaves as the first of
 * them did, are repeated for as long as they stay on the target. That finds polygons, rosettes, rows and nested loops.
 */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { turning } from '../../../language/numeric/build.js';
import { cheapestCount, loopPrice, periodOf, turnPrice } from '../../../language/numeric/cost.js';
import type { Action, Outline } from '../../../language/numeric/outline.js';
import type { PartialTracing, Departure, Extension } from './partial-tracing.js';
import type { CoverageSimulator } from './coverage-simulator.js';
import type { Exit } from './extensions.js';

/** Takes an extension that follows `before` and leaves the turtle as the simulator now is. */
export type Accept = (before: PartialTracing, extension: Extension) => void;

const LONGEST_BODY = 14;
const MOST_ITERATIONS_TRIED = 72;
/** A measured turn is taken for one that closes sooner, if that is within so many degrees. */
const SNAP = 3;
const SAME_RADIUS = 0.15;

export function findLoops(
  partial: PartialTracing,
  exits: readonly Exit[],
  simulator: CoverageSimulator,
  accept: Accept,
): void {
  let actions: Outline = [];
  let first = partial;
  for (
    let extensions = 1;
    extensions <= LONGEST_BODY && first.extension && first.before;
    extensions++, first = first.before
  ) {
    const { extension, before } = first;
    actions = [...extension.actions, ...actions];
    simulator.work += exits.length + extensions;
    const tried: number[] = [];
    for (const exit of exits) {
      if (!extension.departure || !isAlike(exit, extension.departure)) continue;
      for (const rotation of rotationsNear(exit.heading - extension.departure.heading)) {
        if (tried.includes(rotation)) continue;
        tried.push(rotation);
        const closing = before.heading + extension.turn + rotation - partial.heading;
        const nodes = partial.nodes - before.nodes - turnPrice(extension.turn) + turnPrice(closing);
        repeat(partial, before, { ...extension, actions, nodes }, closing, simulator, accept);
      }
    }
    actions = [turning(extension.turn), ...actions];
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

/** `iteration` has been drawn once, from `before` to `partial`. Offers a loop for each further iteration that fits. */
function repeat(
  partial: PartialTracing,
  before: PartialTracing,
  iteration: Extension,
  closing: number,
  simulator: CoverageSimulator,
  accept: Accept,
): void {
  const offer = (count: number): void => {
    const turnsFirst = turnPrice(iteration.turn - closing) < turnPrice(iteration.turn);
    const body: Action[] = turnsFirst
      ? [turning(closing), ...iteration.actions]
      : [...iteration.actions, turning(closing)];
    const { heading } = simulator;
    if (turnsFirst) simulator.heading = modulo(heading - closing, FULL_TURN);
    accept(before, {
      turn: turnsFirst ? iteration.turn - closing : iteration.turn,
      actions: [{ type: 'loop', count, body }],
      nodes: loopPrice(count, iteration.nodes),
      departure: iteration.departure,
    });
    simulator.heading = heading;
  };
  const advance = (): boolean => {
    const stays = simulator.follow(iteration.actions);
    simulator.heading = modulo(simulator.heading + closing, FULL_TURN);
    return stays;
  };

  simulator.resume(partial, closing);
  const entry = modulo(before.heading + iteration.turn, FULL_TURN);
  if (simulator.isAt(before.x, before.y, entry)) return;
  let period = 0;
  for (let count = 2; count <= MOST_ITERATIONS_TRIED && period === 0; count++) {
    const { uncovered } = simulator;
    if (!advance() || (count === 2 && simulator.uncovered === uncovered)) return;
    if (simulator.isAt(before.x, before.y, entry)) period = count;
    else if (simulator.uncovered < uncovered) offer(count);
    else if (count > FULL_TURN / 2 || simulator.heading === entry) return;
  }
  // The figure has closed, so more iterations draw nothing new. They may be cheaper, or end at a better place.
  const { strayCost } = simulator;
  const cheapest = period > 0 ? cheapestCount(period, 1, iteration.nodes) : 0;
  for (let extra = 0; extra < period; extra++) {
    const count = cheapestCount(period + extra, period, iteration.nodes);
    if (extra === 0 || count === cheapest || (period <= 8 && loopPrice(count, iteration.nodes) <= iteration.nodes + 2))
      offer(count);
    if (period > 8 && extra >= cheapest % period) return;
    advance();
    simulator.strayCost = strayCost;
  }
}
